package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Chunk;

/** The chunks that are learnt from, as some templates explain them. */
record Sample(Bank bank, List<Explanation> parts) {
    /** Spikes in this lowest share of misfit have no true neighbour, even at high rates. */
    private static final double ISOLATED_SHARE = 0.25;

    /** A spike with less than this share of another's energy may be a patch on it. */
    private static final double PATCH_SHARE = 0.3;

    /** Two spikes keep the same lag if it differs by less than this share of the window. */
    private static final double SAME_LAG = 0.06;

    /** A template is a part of another's spikes if it keeps one lag to them in this share of its own. */
    private static final double LOCKED_SHARE = 0.5;

    static Sample of(List<Chunk> chunks, Bank bank, Decoder decoder, Progress progress) {
        return new Sample(bank, Parallel.map(chunks.size(), i -> {
            progress.checkCancelled();
            return Explanation.of(chunks.get(i), bank, decoder);
        }));
    }

    double usableSamples() {
        return Math.max(
                1,
                parts.stream()
                        .mapToDouble(part -> part.usable(0, part.chunk().length()))
                        .sum());
    }

    /** The cleaned waveforms of a template's spikes. */
    List<float[]> waveforms(int template) {
        return parts.stream()
                .flatMap(part -> part.spikes().stream()
                        .filter(spike -> spike.template() == template)
                        .map(part::cleaned))
                .toList();
    }

    /** The energy of a template's spikes that neither the shape nor noise accounts for, before small ones patch it. */
    double misfit(int template, float[] shape, double noisePower) {
        Window window = bank.window();
        List<float[]> unpatched = new ArrayList<>();
        for (Explanation part : parts) {
            for (int i = 0; i < part.spikes().size(); i++) {
                Spike spike = part.spikes().get(i);
                if (spike.template() == template) {
                    float[] waveform = part.cleaned(spike);
                    for (Spike other : neighbours(part.spikes(), i)) {
                        if (energy(other.template()) < PATCH_SHARE * energy(template)) {
                            float[] patch =
                                    bank.templates().get(other.template()).shape();
                            Rows.addScaled(
                                    waveform, other.amplitude(), window.delayed(patch, other.onset() - spike.onset()));
                        }
                    }
                    unpatched.add(waveform);
                }
            }
        }
        return Math.max(
                0, Quantiles.of(Cluster.leftovers(unpatched, shape), ISOLATED_SHARE) - noisePower * window.size());
    }

    /** Whether a template mostly fires at one lag from larger spikes, and so is a piece of their waveform. */
    boolean isLocked(int template) {
        List<List<Double>> lags = emptyLists(bank.templates().size());
        int count = 0;
        for (Explanation part : parts) {
            for (int i = 0; i < part.spikes().size(); i++) {
                Spike spike = part.spikes().get(i);
                if (spike.template() == template) {
                    count++;
                    neighbours(part.spikes(), i).stream()
                            .filter(other -> energy(other.template()) > energy(template))
                            .forEach(other -> lags.get(other.template()).add(other.onset() - spike.onset()));
                }
            }
        }
        double reach = SAME_LAG * bank.window().length();
        return lags.stream()
                        .mapToLong(each -> Math.max(0, densest(each, reach) - 2))
                        .sum()
                > LOCKED_SHARE * count;
    }

    private static List<List<Double>> emptyLists(int count) {
        return IntStream.range(0, count)
                .<List<Double>>mapToObj(i -> new ArrayList<>())
                .toList();
    }

    private static long densest(List<Double> lags, double reach) {
        return lags.stream()
                .mapToLong(centre -> lags.stream()
                        .filter(lag -> Math.abs(lag - centre) <= reach)
                        .count())
                .max()
                .orElse(0);
    }

    private double energy(int template) {
        return bank.templates().get(template).energy();
    }

    private List<Spike> neighbours(List<Spike> spikes, int index) {
        List<Spike> near = new ArrayList<>();
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int j = index + direction; j >= 0 && j < spikes.size(); j += direction) {
                if (Math.abs(spikes.get(j).onset() - spikes.get(index).onset())
                        >= bank.window().length()) {
                    break;
                }
                near.add(spikes.get(j));
            }
        }
        return near;
    }
}
