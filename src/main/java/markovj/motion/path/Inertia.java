package markovj.motion.path;

/** How velocity carries on from knot to knot: v(n + 1) = a v(n) + b v(n - 1) + push. */
record Inertia(double a, double b) {
    /** A plain random walk. */
    static final Inertia NONE = new Inertia(0, 0);

    /** A damped spring, with its natural frequency in radians a knot and a damping ratio of 1 for critical. */
    static Inertia spring(double frequency, double damping) {
        double decay = Math.exp(-damping * frequency);
        double turn = frequency * Math.sqrt(Math.abs(1 - damping * damping));
        return new Inertia(2 * decay * (damping < 1 ? Math.cos(turn) : Math.cosh(turn)), -decay * decay);
    }

    /** The stationary variance of velocity under pushes of variance one (Yule-Walker). */
    double velocityVariance() {
        return (1 - b) / ((1 + b) * ((1 - b) * (1 - b) - a * a));
    }

    /** The stationary variance of the distance covered in some knots, under pushes of variance one. */
    double travelVariance(int knots) {
        double sum = knots;
        double previous = 1;
        double correlation = velocityCorrelation();
        for (int lag = 1; lag < knots; lag++) {
            sum += 2 * (knots - lag) * correlation;
            double next = a * correlation + b * previous;
            previous = correlation;
            correlation = next;
        }
        return sum * velocityVariance();
    }

    /** The stationary correlation of successive velocities. */
    double velocityCorrelation() {
        return a / (1 - b);
    }
}
