/**
 * Streams a whole recording through a decoder, with templates that follow its drift. {@link
 * markovj.sorting.tracking.Tracker} makes the first pass, and {@link markovj.sorting.tracking.Pass} the second.
 */
package markovj.sorting.tracking;
