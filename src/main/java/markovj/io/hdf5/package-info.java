/** Arrays of numbers in HDF5 and NWB files, read in parts through jHDF. Not part of the Java API. */
package markovj.io.hdf5;
