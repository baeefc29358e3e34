package markovj.states.renewal;

/**
 * The M-step for one unit in one state. The state sees only parts of some intervals, so there is no closed form. The
 * log-likelihood is the sum over the grid of ages of n log h - e H, where n weighs the spikes at that age, and e the
 * stretches of waiting that end there less those that begin there. Fisher scoring climbs it.
 */
final class WaitFit {
    private static final int MAX_STEPS = 30;
    private static final int MAX_HALVINGS = 8;
    private static final double TOLERANCE_NATS = 1e-4;

    /** Keeps the information invertible when a state has hardly any data. */
    private static final double RIDGE = 1e-9;

    private final double[] sums;
    private final int first;

    /** Reads n and e in turn for each node, beginning at {@code first}. */
    WaitFit(double[] sums, int first) {
        this.sums = sums;
        this.first = first;
    }

    /** A wait that is at least as likely as the given one. */
    Wait improve(Wait start) {
        Wait wait = start;
        double level = logLikelihood(wait);
        for (int step = 0; step < MAX_STEPS; step++) {
            Step direction = direction(wait);
            double gain = 0;
            double length = 1 / Math.max(1, Math.hypot(direction.location(), direction.logSpread()));
            for (int halving = 0; gain <= 0 && halving < MAX_HALVINGS; halving++, length /= 2) {
                if (!(direction.promise() * length > TOLERANCE_NATS)) {
                    return wait;
                }
                Wait tried = wait.moved(length * direction.location(), length * direction.logSpread());
                gain = logLikelihood(tried) - level;
                if (gain > 0) {
                    wait = tried;
                    level += gain;
                }
            }
            if (gain < TOLERANCE_NATS) {
                break;
            }
        }
        return wait;
    }

    /** A step, and the gain that the gradient promises for it. */
    private record Step(double location, double logSpread, double promise) {}

    private double logLikelihood(Wait wait) {
        double logSpread = Math.log(wait.spread());
        double total = 0;
        for (int node = 0; node < Ages.NODES; node++) {
            double z = wait.standard(Ages.logSeconds(node));
            if (spikes(node) != 0) {
                total += spikes(node) * (wait.law().logHazard(z) - logSpread);
            }
            if (node > 0 && endings(node) != 0) {
                total -= endings(node) * wait.law().cumulative(z);
            }
        }
        return total;
    }

    /**
     * The information is that of the mean of the spikes seen and those expected, so that it is sound if either is 0.
     */
    private Step direction(Wait wait) {
        double nodeStep = (Ages.logSeconds(1) - Ages.logSeconds(0)) / wait.spread();
        double alongLocation = 0;
        double alongSpread = 0;
        double[] information = {RIDGE, 0, RIDGE};
        double waiting = 0;
        for (int node = Ages.NODES - 1; node >= 0; node--) {
            double endings = node > 0 ? endings(node) : 0;
            waiting += endings;
            if (waiting <= 0 && endings == 0 && spikes(node) == 0) {
                continue;
            }
            double z = wait.standard(Ages.logSeconds(node));
            double hazard = wait.law().hazard(z);
            double slope = wait.law().slope(z);
            double pull = endings * hazard - spikes(node) * slope;
            alongLocation += pull / wait.spread();
            alongSpread += pull * z - spikes(node);
            double weight = (spikes(node) + Math.max(0, waiting) * hazard * nodeStep) / 2;
            double byLocation = slope / wait.spread();
            double bySpread = slope * z + 1;
            information[0] += weight * byLocation * byLocation;
            information[1] += weight * byLocation * bySpread;
            information[2] += weight * bySpread * bySpread;
        }
        if (wait.moved(0, Math.signum(alongSpread)).spread() == wait.spread()) {
            // The spread is fixed, or is pressed against a limit.
            return new Step(alongLocation / information[0], 0, alongLocation * alongLocation / information[0]);
        }
        double determinant = information[0] * information[2] - information[1] * information[1];
        double location = (information[2] * alongLocation - information[1] * alongSpread) / determinant;
        double logSpread = (information[0] * alongSpread - information[1] * alongLocation) / determinant;
        return new Step(location, logSpread, location * alongLocation + logSpread * alongSpread);
    }

    private double spikes(int node) {
        return sums[first + 2 * node];
    }

    private double endings(int node) {
        return sums[first + 2 * node + 1];
    }
}
