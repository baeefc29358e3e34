/**
 * Hidden states in any sampled signal. Start at {@link markovj.traces.TraceAnalysis}, which finds them unaided, learns
 * them from labels, or applies a saved {@link markovj.traces.TraceModel}; the result is a {@link
 * markovj.traces.TraceFit}.
 */
package markovj.traces;
