package markovj.hmm.continuous;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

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
        state = draw(initial.length, to -> initial[to], 1);
        hazardLeft = random.nextExponential();
    }

    public int state() {
        return state;
    }

    /** Runs on to a later time under constant rates. */
    public void runUntil(double end, Generator generator, Listener listener) {
        while (-generator.rate(state, state) * (end - time) > hazardLeft) {
            int from = state;
            double leaving = -generator.rate(from, from);
            time += hazardLeft / leaving;
            state = draw(generator.states(), to -> generator.rate(from, to), leaving);
            hazardLeft = random.nextExponential();
            listener.jumped(time, from, state);
        }
        hazardLeft += generator.rate(state, state) * Math.max(0, end - time);
        time = Math.max(time, end);
    }

    /** Draws among the states of positive weight. */
    private int draw(int states, IntToDoubleFunction weight, double total) {
        double rest = total * random.nextDouble();
        int drawn = 0;
        for (int to = 0; to < states && rest >= 0; to++) {
            if (weight.applyAsDouble(to) > 0) {
                drawn = to;
                rest -= weight.applyAsDouble(to);
            }
        }
        return drawn;
    }
}
