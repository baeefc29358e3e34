/**
 * Finds and labels the syllables of songs with an HMM, and lists their motifs. {@link
 * markovj.alignment.syllables.SongSegmenter} is the entry.
 */
package markovj.alignment.syllables;
