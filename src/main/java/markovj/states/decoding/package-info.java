/**
 * Decode Trials: families of HMMs with a model for each label, the committee that weighs them, and cross-validation.
 * Not part of the Java API.
 */
package markovj.states.decoding;
