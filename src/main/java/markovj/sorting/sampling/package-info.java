/** What the Gibbs samplers share: draws from conjugate posteriors, and summaries and diagnostics of their chains. */
package markovj.sorting.sampling;
