/**
 * A recording as the GLM-HMM's filters see it. {@link markovj.states.glm.design.Basis} says what a filter is made of,
 * and {@link markovj.states.glm.design.Design} holds that for every step. Not part of the Java API.
 */
package markovj.states.glm.design;
