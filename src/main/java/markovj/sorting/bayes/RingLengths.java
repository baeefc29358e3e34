package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import markovj.data.InputException;
import markovj.dsp.Vectors;
import markovj.sorting.Rings;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bayes.model.WaveformPosterior;

/** How long a ring is, and which part of its neuron's spike it covers. */
final class RingLengths {
    /** No spike is shorter, whatever the noise does to the autocorrelation. */
    private static final double SHORTEST_SECONDS = 0.001;

    /** A ring is also a dead time, and neurons in a burst fire about this soon. */
    private static final double LONGEST_SECONDS = 0.003;

    /** A recording must hold this many rings end to end. */
    private static final int LEAST_RINGS = 10;

    private RingLengths() {}

    /** The samples of the longest waveform. */
    static int longest(Recording recording, Rings rings) {
        int states = rings.states().isEmpty()
                ? fromAutocorrelation(recording.filtered(), recording.rate())
                : Collections.max(rings.states());
        InputException.require(
                recording.length() >= LEAST_RINGS * states,
                "The recording is too short: it has %d samples, and rings of %d states need %d.",
                recording.length(),
                states,
                LEAST_RINGS * states);
        return states - 1;
    }

    /** The neurons from the largest spike to the smallest, each with the ring that was asked for. */
    static Trains sized(Trains trains, Rings rings, Recording recording, ConjugateModel model) {
        List<Waveform> waveforms = WaveformPosterior.leastSquares(recording.filtered(), trains);
        Trains sorted = trains.select(Vectors.order(
                trains.neurons(), neuron -> -Math.abs(waveforms.get(neuron).extreme())));
        return rings.states().size() <= 1
                ? sorted
                : centred(
                        model,
                        sorted,
                        rings.states().stream().mapToInt(states -> states - 1).toArray());
    }

    /** The states of a ring: the lag at which the autocorrelation crosses zero for the second time (White 2011). */
    static int fromAutocorrelation(float[][] samples, double rate) {
        Waveform recording = new Waveform(samples);
        int longest = (int) Math.round(LONGEST_SECONDS * rate);
        int lag = 1;
        for (int crossings = 0; lag < longest; lag++) {
            boolean positive = recording.product(recording, lag, 0, recording.length()) > 0;
            crossings += positive == (crossings == 1) ? 1 : 0;
            if (crossings == 2) {
                break;
            }
        }
        return Math.max(lag, (int) Math.round(SHORTEST_SECONDS * rate));
    }

    /**
     * Moves each ring to the stretch of the given length that holds most of its spike's energy. Gibbs steps cannot do
     * that, since all of a neuron's onsets and its waveform must move together.
     */
    static Trains centred(ConjugateModel model, Trains trains, int[] lengths) {
        List<Waveform> waveforms = model.given(trains).mean().waveforms();
        float[][] residual = Parameters.residual(model.samples(), trains, waveforms);
        List<Train> moved = new ArrayList<>();
        for (int neuron = 0; neuron < lengths.length; neuron++) {
            int length = lengths[neuron];
            Waveform wide = widened(waveforms.get(neuron), length, trains.onsets(neuron), residual);
            int best = length;
            for (int first = 0; first + length <= wide.length(); first++) {
                if (wide.product(wide, 0, first, first + length) > wide.product(wide, 0, best, best + length)) {
                    best = first;
                }
            }
            moved.add(trains.trains().get(neuron).shifted(best - length, length, trains.samples()));
        }
        return new Trains(trains.samples(), moved);
    }

    /** The waveform with the mean residual of its spikes added, and a margin of that on either side. */
    private static Waveform widened(Waveform waveform, int margin, int[] onsets, float[][] residual) {
        float[][] wide = new float[residual.length][waveform.length() + 2 * margin];
        waveform.addTo(wide, margin, 1);
        for (int channel = 0; channel < wide.length; channel++) {
            for (int onset : onsets) {
                int first = onset - margin;
                int end = Math.min(wide[0].length, residual[0].length - first);
                for (int i = Math.max(0, -first); i < end; i++) {
                    wide[channel][i] += residual[channel][first + i] / onsets.length;
                }
            }
        }
        return new Waveform(wide);
    }
}
