/**
 * What commands, methods and hosts exchange: recordings, tables and figures, with the progress of a run and the
 * exception for bad input. Nothing here touches a file or a window.
 */
package markovj.data;
