/**
 * What the models of Find States share, and the two whose neurons are Poisson and whose states are Markov: in bins, and
 * in continuous time. Not part of the Java API.
 */
package markovj.states.population;
