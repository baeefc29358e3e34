/**
 * Hidden states in spike trains and behaviour. Each analysis has its entry class, options and results here, and its
 * machinery in a sub-package. Start at {@link markovj.states.StateFinder}, {@link markovj.states.TrialDecoder}, {@link
 * markovj.states.GlmHmm} or {@link markovj.states.LearningModel}; {@link markovj.states.SpikeSimulation} makes data to
 * try them on.
 */
package markovj.states;
