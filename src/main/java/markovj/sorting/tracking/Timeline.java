package markovj.sorting.tracking;

import java.util.List;
import markovj.data.Signal;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** A recording in blocks, which are decoded one by one, and in epochs of blocks, within which the templates stand. */
public final class Timeline {
    /** Five seconds. */
    private static final int BLOCKS_AN_EPOCH = 4;

    private final Voltage voltage;
    private final List<Stretch> blocks;
    private final long[] sweepStarts;

    public Timeline(Voltage voltage) {
        this.voltage = voltage;
        blocks = voltage.blocks();
        List<Signal.Sweep> sweeps = voltage.signal().sweeps();
        sweepStarts = new long[sweeps.size()];
        for (int sweep = 1; sweep < sweeps.size(); sweep++) {
            sweepStarts[sweep] = sweepStarts[sweep - 1] + sweeps.get(sweep - 1).samples();
        }
    }

    public Voltage voltage() {
        return voltage;
    }

    public List<Stretch> blocks() {
        return blocks;
    }

    public int epochs() {
        return epochOf(blocks.size() - 1) + 1;
    }

    public int epochOf(int block) {
        return block / BLOCKS_AN_EPOCH;
    }

    /** The first block of an epoch, or the number of blocks for the epoch after the last. */
    public int firstBlock(int epoch) {
        return Math.min(blocks.size(), epoch * BLOCKS_AN_EPOCH);
    }

    /** The samples before a sweep, when the sweeps are laid end to end. */
    public long sweepStart(int sweep) {
        return sweepStarts[sweep];
    }
}
