/**
 * Hidden states in which firing and switching are both generalised linear models of a stimulus and of spike history
 * (Escola, Fontanini, Katz and Paninski 2011), in bins and in continuous time.
 */
package markovj.states.glm;
