/** The state space of the factorial ring model, in which each neuron is a ring of states (Herbst et al. 2008). */
package markovj.sorting.rings;
