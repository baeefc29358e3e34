/**
 * Hidden states in which firing and switching are both generalised linear models of a stimulus and of spike history
 * (Escola, Fontanini, Katz and Paninski 2011), in bins and in continuous time. Start at {@link
 * markovj.states.glm.Analysis}. The model is {@link markovj.states.glm.Weights}, and {@code Training} fits it: {@code
 * Climb} goes up an {@code Objective}, for which a {@code Pass} runs the core's forward-backward. Not part of the Java
 * API.
 */
package markovj.states.glm;
