/**
 * Arrays of numbers in HDF5 and NWB files, read in parts through jHDF. Start at {@link markovj.io.hdf5.Hdf5File}. Not
 * part of the Java API.
 */
package markovj.io.hdf5;
