/** One command over many inputs: finding them, running a job for each, and the tables of what came of them. */
package markovj.batch;
