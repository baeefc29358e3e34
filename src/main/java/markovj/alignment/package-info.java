/**
 * Alignment of songs with pair HMMs. {@link markovj.alignment.SongAligner} is the entry, and {@link
 * markovj.alignment.SongTraining} makes the many-state model that it can use in place of the three-state one.
 */
package markovj.alignment;
