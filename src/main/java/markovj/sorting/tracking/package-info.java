/** Streams a whole recording through a decoder, with templates that follow its drift. */
package markovj.sorting.tracking;
