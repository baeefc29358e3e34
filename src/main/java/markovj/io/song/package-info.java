/** Songs and their labels on disk: files, folders, tables of pairs and label tracks. Not part of the Java API. */
package markovj.io.song;
