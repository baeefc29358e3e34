package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.alignment.sound.ModelJson;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.dsp.Spectrogram;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Observations;

/**
 * An HMM of one bird's song. Each type of syllable is a left-to-right run of phases, followed by a pause that remembers
 * the type, so that the order of syllables counts. A pause sounds like the likeliest of the background's Gaussians.
 */
final class SyllableModel {
    private static final String COMMAND = "segment-songs";

    /** Frames overlap and share their slopes, so each brings only this share of new evidence. */
    private static final double EVIDENCE_SHARE = 0.33;

    /** A pause of some 30 frames is usual within a song. */
    private static final double PAUSE_ENDING = 0.03;

    /** The share of syllables that run into the next with no frame between them. */
    private static final double JOINED = 0.01;

    private final Spectrogram grid;
    private final List<SyllableType> types;
    private final List<Double> firstTypes;
    private final FullGaussian sounds;

    /** The number of each type's first phase, and then the number of phases. */
    private final int[] starts;

    private final Chain chain;

    /**
     * A type of syllable.
     *
     * @param leaving for each phase, the probability a frame of going on to the next
     * @param next the probability that each type follows this one
     */
    record SyllableType(String label, List<Double> leaving, List<Double> next) {}

    /** Takes a Gaussian for each phase of each type in turn, and then the background's. */
    SyllableModel(Spectrogram grid, List<SyllableType> types, List<Double> firstTypes, FullGaussian sounds) {
        this.grid = grid;
        this.types = types;
        this.firstTypes = firstTypes;
        this.sounds = sounds;
        starts = new int[types.size() + 1];
        for (int type = 0; type < types.size(); type++) {
            starts[type + 1] = starts[type] + types.get(type).leaving().size();
        }
        if (sounds.states() <= phases() || sounds.dimensions() != Recording.dimensions()) {
            throw new IllegalArgumentException("its Gaussians do not fit its syllables");
        }
        chain = buildChain();
    }

    static SyllableModel read(SavedModel saved) {
        return ModelFields.read(saved, COMMAND, json -> {
            String[] labels = json.get("labels", String[].class);
            double[][] leaving = json.get("leaving", double[][].class);
            double[][] next = json.get("next", double[][].class);
            return new SyllableModel(
                    ModelJson.grid(json),
                    IntStream.range(0, labels.length)
                            .mapToObj(type ->
                                    new SyllableType(labels[type].strip(), list(leaving[type]), list(next[type])))
                            .toList(),
                    list(json.get("first", double[].class)),
                    new FullGaussian(
                            json.get("means", double[][].class),
                            Arrays.stream(json.get("covariances", double[][][].class))
                                    .map(SyllableModel::symmetric)
                                    .toArray(double[][][]::new)));
        });
    }

    /** The covariances, which are most of the text, are lower triangles in single precision. */
    SavedModel save() {
        double[][] means = new double[sounds.states()][sounds.dimensions()];
        float[][][] covariances = new float[means.length][sounds.dimensions()][];
        for (int state = 0; state < means.length; state++) {
            for (int row = 0; row < sounds.dimensions(); row++) {
                means[state][row] = sounds.mean(state, row);
                covariances[state][row] = new float[row + 1];
                for (int column = 0; column <= row; column++) {
                    covariances[state][row][column] = (float) sounds.covariance(state, row, column);
                }
            }
        }
        return ModelJson.of(COMMAND, grid)
                .with("labels", types.stream().map(SyllableType::label).toList())
                .with("leaving", types.stream().map(SyllableType::leaving).toList())
                .with("first", firstTypes)
                .with("next", types.stream().map(SyllableType::next).toList())
                .with("means", means)
                .with("covariances", covariances)
                .save();
    }

    Spectrogram grid() {
        return grid;
    }

    /** The syllables on the most probable path. */
    LabelTrack label(Recording recording, Progress progress) {
        int[] path = Viterbi.decode(chain, evidence(recording, progress)).states();
        List<Label> found = new ArrayList<>();
        int onset = 0;
        for (int frame = 0; frame < path.length; frame++) {
            int state = path[frame];
            int next = frame + 1 < path.length ? path[frame + 1] : phases();
            if (state >= phases()) {
                onset = frame + 1;
            } else if (next != state && state + 1 == starts[typeOf(state) + 1]) {
                found.add(recording.label(
                        onset, frame + 1, types.get(typeOf(state)).label()));
                onset = frame + 1;
            } else if (frame + 1 == path.length && 2 * state >= starts[typeOf(state)] + starts[typeOf(state) + 1]) {
                // The recording ends within a syllable, of which enough is there to name it.
                found.add(recording.label(
                        onset, frame + 1, types.get(typeOf(state)).label()));
            }
        }
        return new LabelTrack(found);
    }

    private int phases() {
        return starts[types.size()];
    }

    private int typeOf(int phase) {
        int found = Arrays.binarySearch(starts, phase);
        return found >= 0 ? found : -found - 2;
    }

    /** The states are the phases, then the pause after each type, then the pause before the first syllable. */
    private Chain buildChain() {
        List<Move> moves = new ArrayList<>();
        for (int type = 0; type < types.size(); type++) {
            SyllableType own = types.get(type);
            int last = starts[type + 1] - 1;
            for (int phase = starts[type]; phase <= last; phase++) {
                double leaving = own.leaving().get(phase - starts[type]);
                moves.add(new Move(phase, phase, 1 - leaving));
                if (phase < last) {
                    moves.add(new Move(phase, phase + 1, leaving));
                } else {
                    moves.add(new Move(phase, phases() + type, leaving * (1 - JOINED)));
                    begin(phase, leaving * JOINED, own.next(), moves);
                }
            }
        }
        for (int before = 0; before <= types.size(); before++) {
            int pause = phases() + before;
            moves.add(new Move(pause, pause, 1 - PAUSE_ENDING));
            begin(pause, PAUSE_ENDING, before < types.size() ? types.get(before).next() : firstTypes, moves);
        }
        double[] initial = new double[phases() + types.size() + 1];
        initial[initial.length - 1] = 1 - PAUSE_ENDING;
        IntStream.range(0, types.size()).forEach(type -> initial[starts[type]] = PAUSE_ENDING * firstTypes.get(type));
        return new Chain(initial, new SparseTransitions(initial.length, moves));
    }

    private void begin(int from, double probability, List<Double> shares, List<Move> moves) {
        for (int type = 0; type < types.size(); type++) {
            moves.add(new Move(from, starts[type], probability * shares.get(type)));
        }
    }

    private Evidence evidence(Recording recording, Progress progress) {
        Observations frames = Observations.ofRows(recording.features());
        double[] densities = new double[sounds.states()];
        return new Evidence() {
            @Override
            public int steps() {
                return frames.steps();
            }

            @Override
            public void logLikelihoods(int step, double[] into) {
                progress.checkCancelled();
                sounds.logLikelihoods(frames, step, densities);
                double pause = Arrays.stream(densities, phases(), densities.length)
                        .max()
                        .orElseThrow();
                Arrays.setAll(into, state -> EVIDENCE_SHARE * (state < phases() ? densities[state] : pause));
            }
        };
    }

    private static double[][] symmetric(double[][] lower) {
        return IntStream.range(0, lower.length)
                .mapToObj(row -> IntStream.range(0, lower.length)
                        .mapToDouble(column -> lower[Math.max(row, column)][Math.min(row, column)])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
