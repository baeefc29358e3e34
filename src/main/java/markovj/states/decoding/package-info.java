/**
 * Decode Trials. Start at {@link markovj.states.decoding.CrossValidation}. It trains each {@code Family} of HMMs, which
 * has a model for each label, and weighs the families in a {@link markovj.states.decoding.Committee}. Not part of the
 * Java API.
 */
package markovj.states.decoding;
