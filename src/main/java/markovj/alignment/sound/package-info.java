/**
 * What the alignment and the segmentation of songs share: spectra and saved models. Not part of the Java API.
 */
package markovj.alignment.sound;
