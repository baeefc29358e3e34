/**
 * What an alignment of songs gains and pays. A {@link Scoring} is either {@link ThreeState} or a trained {@link
 * SongModel}; {@link Pauses} and {@link Reuse} adjust its odds for local alignment. Not part of the Java API.
 */
package markovj.alignment.scoring;
