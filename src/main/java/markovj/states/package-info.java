/**
 * Hidden states in spike trains and behaviour. Each analysis has its entry class, options and results here, and its
 * machinery in a sub-package.
 */
package markovj.states;
