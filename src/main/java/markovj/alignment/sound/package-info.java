/**
 * What the alignment and the segmentation of songs share: a song's {@link Sonogram}, and the grid that it is computed
 * on. Not part of the Java API.
 */
package markovj.alignment.sound;
