package markovj.hmm.continuous;

import java.util.random.RandomGenerator;
import markovj.dsp.Vectors;

/**
 * An exact simulation, jump by jump, by time rescaling: a state is left when its integrated rate of leaving has used up
 * an exponential draw. The generator may therefore change from one call to the next.
 */
public final class JumpProcess {
    private final RandomGenerator random;
    private int state;
    private double time;
    private double hazardLeft;

    /** Is told of each jump. */
    public interface Listener {
        void jumped(double time, int from, int to);
    }

    /** Starts at time 0, in a state drawn from these probabilities. */
    public JumpProcess(double[] initial, RandomGenerator random) {
        this.random = random;
        state = Vectors.draw(initial, random);
        hazardLeft = random.nextExponential();
    }

    public int state() {
        return state;
    }

    /** Runs on to a later time under constant rates. */
    public void runUntil(double end, Generator generator, Listener listener) {
        while (-generator.rate(state, state) * (end - time) > hazardLeft) {
            int from = state;
            time += hazardLeft / -generator.rate(from, from);
            state = Vectors.draw(generator.jumpRates(from), random);
            hazardLeft = random.nextExponential();
            listener.jumped(time, from, state);
        }
        hazardLeft += generator.rate(state, state) * Math.max(0, end - time);
        time = Math.max(time, end);
    }
}
