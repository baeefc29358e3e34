/**
 * SciJava's converters, which it finds by their annotations. They let a script give a command what it has, and show
 * what it gets back.
 */
package markovj.imagej.scripts;
