/** What the Gibbs samplers share: draws from conjugate posteriors, and diagnostics of their chains. */
package markovj.sorting.sampling;
