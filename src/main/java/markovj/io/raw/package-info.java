/** Bytes and numbers in binary files, for the readers of each format. Not part of the Java API. */
package markovj.io.raw;
