package markovj.io.kinetics;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import markovj.data.InputException;
import markovj.data.kinetics.DwellList;
import markovj.io.raw.SharedFile;

/**
 * The SCN file of DCPROGS's SCAN, little-endian. It begins with its version, the place of its data counted from 1, and
 * the number of intervals. The data are every duration (float32, ms), then every amplitude (int16, 0 for shut), then
 * every byte of flags.
 */
final class Scn {
    private static final int HEADER_BYTES = 12;
    private static final int INTERVAL_BYTES = 7;
    private static final int MAX_INTERVALS = 100_000_000;
    private static final int UNUSABLE = 8;

    private Scn() {}

    /** The data as they are stored. */
    record Intervals(ByteBuffer data, int count) {
        double milliseconds(int i) {
            return data.getFloat(4 * i);
        }

        int amplitude(int i) {
            return data.getShort(4 * count + 2 * i);
        }

        boolean isUsable(int i) {
            return (data.get(6 * count + i) & UNUSABLE) == 0;
        }
    }

    /** Every amplitude but zero is level 1, and an interval that is marked unusable is a gap. */
    static DwellList read(Path path) {
        Intervals intervals = intervals(path);
        DwellList.Builder dwells = new DwellList.Builder();
        for (int i = 0; i < intervals.count(); i++) {
            double seconds = intervals.milliseconds(i) / 1000;
            if (seconds >= 0 && Double.isFinite(seconds)) {
                dwells.add(!intervals.isUsable(i) ? DwellList.GAP : intervals.amplitude(i) == 0 ? 0 : 1, seconds);
            } else {
                InputException.require(
                        !intervals.isUsable(i) || i == intervals.count() - 1,
                        "%s is damaged: interval %d lasts %s s.",
                        path,
                        i + 1,
                        seconds);
                dwells.endSweep();
            }
        }
        return dwells.build();
    }

    static Intervals intervals(Path path) {
        try (SharedFile file = new SharedFile(path)) {
            InputException.require(file.holds(0, HEADER_BYTES), "%s is too short to be an SCN file.", path);
            ByteBuffer header = file.read(0, HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
            int version = header.getInt(0);
            long start = header.getInt(4) - 1L;
            int count = header.getInt(8);
            InputException.require(
                    version == 103 || version == -103 || version == 104,
                    "%s is not an SCN file of version 103 or 104.",
                    path);
            InputException.require(
                    start >= HEADER_BYTES
                            && count > 0
                            && count <= MAX_INTERVALS
                            && file.holds(start, (long) count * INTERVAL_BYTES),
                    "%s does not hold the %d intervals that it declares. It is truncated or damaged.",
                    path,
                    count);
            return new Intervals(file.read(start, count * INTERVAL_BYTES, ByteOrder.LITTLE_ENDIAN), count);
        }
    }
}
