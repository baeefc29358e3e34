/**
 * One command over many inputs. Start at {@link markovj.batch.Batch}: {@code Sources} finds the inputs, a
 * {@link markovj.batch.Runner} runs a {@link markovj.batch.Job} for each, and {@code Ledger} keeps the tables of what
 * came of them. A job whose {@code Fingerprint} is that of its {@code SavedRun} is not run again.
 */
package markovj.batch;
