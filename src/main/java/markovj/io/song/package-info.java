/**
 * Songs and their labels on disk: files, folders, tables of pairs and label tracks. Start at {@link
 * markovj.io.song.SongFiles}. Not part of the Java API.
 */
package markovj.io.song;
