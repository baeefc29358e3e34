package markovj.channels.kinetics;

/** These rates have no likelihood that can be computed: they are absurdly fast, or their time constants not real. */
final class Unsolvable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsolvable() {
        super(null, null, false, false);
    }

    static void unless(boolean condition) {
        if (!condition) {
            throw new Unsolvable();
        }
    }
}
