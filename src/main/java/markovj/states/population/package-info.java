/**
 * What the models of Find States share, and the two whose neurons are Poisson and whose states are Markov: in bins, and
 * in continuous time. Start at {@link markovj.states.population.StateModel}, which {@link
 * markovj.states.population.Track} decodes a trial with. Not part of the Java API.
 */
package markovj.states.population;
