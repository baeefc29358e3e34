/**
 * Files, with a package for each kind of data: {@code movie}, {@code signal}, {@code spikes}, {@code song} and {@code
 * kinetics}. Start with one of those. They build on {@code table}, {@code tiff}, {@code hdf5}, {@code raw} and {@code
 * time}, and on the few rules for names and faults that are here. {@code output} and {@code figure} save results. Not
 * part of the Java API.
 */
package markovj.io;
