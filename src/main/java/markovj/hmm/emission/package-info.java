/**
 * What each state emits. {@link markovj.hmm.emission.Observations} are the data, and a family of {@link
 * markovj.hmm.emission.Emissions} turns them into {@link markovj.hmm.Evidence}. A new family is one class that
 * implements that interface; training, tying, restarts and the choice of the number of states then work with it.
 */
package markovj.hmm.emission;
