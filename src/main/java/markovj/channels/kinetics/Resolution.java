package markovj.channels.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import markovj.data.kinetics.DwellList;

/** The dead time of a record: finding it, and making it hold for every event alike. */
final class Resolution {
    /** Durations that were rounded when they were written still count as a whole dead time. */
    private static final double ROUNDING = 1 - 1e-6;

    /** Counting noise of this many standard deviations is not a shortage. */
    private static final double DEVIATIONS = 2;

    private static final int BINS = 40;
    private static final int LEAST_IN_BIN = 50;

    private Resolution() {}

    /** The dwells with every level that is not known made a gap. */
    static DwellList within(DwellList dwells, IntPredicate isKnown) {
        DwellList.Builder kept = new DwellList.Builder();
        for (int i = 0; i < dwells.size(); i++) {
            if (i > 0 && dwells.sweep(i) != dwells.sweep(i - 1)) {
                kept.endSweep();
            }
            kept.add(isKnown.test(dwells.level(i)) ? dwells.level(i) : DwellList.GAP, dwells.seconds(i));
        }
        return kept.build();
    }

    /**
     * The apparent dwells. A level is left only by staying away from it for the dead time, and the level held at that
     * moment is the next. After a gap, or at a sweep's start, the record begins with the first dwell that is resolved.
     */
    static DwellList impose(DwellList dwells, double deadTime) {
        DwellList.Builder apparent = new DwellList.Builder();
        int level = DwellList.GAP;
        double away = 0;
        for (int i = 0; i < dwells.size(); i++) {
            if (!dwells.follows(i)) {
                apparent.add(level, away);
                away = 0;
                level = DwellList.GAP;
                if (i > 0 && dwells.sweep(i) != dwells.sweep(i - 1)) {
                    apparent.endSweep();
                }
            }
            away += dwells.seconds(i);
            level = away >= deadTime * ROUNDING ? dwells.level(i) : level;
            if (level == dwells.level(i) || level == DwellList.GAP) {
                apparent.add(level, away);
                away = 0;
            }
        }
        return apparent.add(level, away).build();
    }

    /**
     * The duration from which no dwells seem to be missing. A reversible mechanism's density of dwell times only falls,
     * so where it still rises, events were lost. A sampled record has also lost all below its shortest dwell.
     */
    static double estimate(DwellList dwells) {
        List<double[]> byLevel = IntStream.rangeClosed(0, dwells.highestLevel())
                .mapToObj(dwells::durations)
                .toList();
        double onset =
                byLevel.stream().mapToDouble(Resolution::onsetOfFall).max().orElse(0);
        double shortest = byLevel.stream().flatMapToDouble(Arrays::stream).min().orElse(0);
        double sampling = dwells.samplingSeconds();
        return sampling > 0 && dwells.size() > LEAST_IN_BIN ? Math.max(onset, shortest - sampling / 2) : onset;
    }

    private static double onsetOfFall(double[] durations) {
        Arrays.sort(durations);
        List<Double> edges = new ArrayList<>(List.of(0.0));
        List<Integer> counts = new ArrayList<>();
        int least = LEAST_IN_BIN;
        for (int i = 1, first = 0; i < durations.length; i++) {
            if (i - first >= least && durations[i] * ROUNDING > durations[i - 1]) {
                edges.add((durations[i] + durations[i - 1]) / 2);
                counts.add(i - first);
                first = i;
                least = Math.max(LEAST_IN_BIN, Math.min(2 * least, durations.length / BINS));
            }
        }
        int onset = 0;
        // Later bins are pooled, so that noise in one of them is not taken for a rise.
        for (int bin = 0; bin == onset && bin + 1 < counts.size(); bin++) {
            double density = counts.get(bin) / (edges.get(bin + 1) - edges.get(bin));
            for (int last = bin + 1, count = 0; last < counts.size() && onset == bin; last++) {
                count += counts.get(last);
                double later = count / (edges.get(last + 1) - edges.get(bin + 1));
                onset +=
                        Math.log(later / density) > DEVIATIONS * Math.sqrt(1.0 / count + 1.0 / counts.get(bin)) ? 1 : 0;
            }
        }
        return edges.get(onset);
    }
}
