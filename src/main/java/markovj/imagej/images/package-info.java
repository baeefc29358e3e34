/** Between ImageJ's images and movies, in both directions, for the bridge and for SciJava scripts. */
package markovj.imagej.images;
