/** Between ImageJ's images and tables and MarkovJ's data, in both directions, for the bridge and for scripts. */
package markovj.imagej.images;
