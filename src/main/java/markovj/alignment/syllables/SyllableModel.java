package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.alignment.sound.Grids;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.dsp.Matrices;
import markovj.dsp.Partition;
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

    /** The phases of each type. */
    private final Partition runs;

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
        runs = Partition.ofLengths(
                types.stream().mapToInt(type -> type.leaving().size()));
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
                    Grids.read(json),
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
        double[][] means = Matrices.of(sounds.states(), sounds.dimensions(), sounds::mean);
        float[][][] covariances = new float[means.length][sounds.dimensions()][];
        for (int state = 0; state < means.length; state++) {
            for (int row = 0; row < sounds.dimensions(); row++) {
                covariances[state][row] = new float[row + 1];
                for (int column = 0; column <= row; column++) {
                    covariances[state][row][column] = (float) sounds.covariance(state, row, column);
                }
            }
        }
        return Grids.write(grid, ModelFields.of(COMMAND))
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
            if (state >= phases()) {
                onset = frame + 1;
            } else if (endsSyllable(path, frame)) {
                found.add(recording.label(
                        onset, frame + 1, types.get(runs.at(state)).label()));
                onset = frame + 1;
            }
        }
        return new LabelTrack(found);
    }

    /** Whether a frame is its syllable's last. One that the recording cuts off counts if enough is there to name it. */
    private boolean endsSyllable(int[] path, int frame) {
        int phase = path[frame];
        int type = runs.at(phase);
        boolean lastPhase = phase + 1 == runs.end(type);
        return frame + 1 < path.length
                ? lastPhase && path[frame + 1] != phase
                : lastPhase || 2 * phase >= runs.start(type) + runs.end(type);
    }

    private int phases() {
        return runs.total();
    }

    /** The states are the phases, then the pause after each type, then the pause before the first syllable. */
    private Chain buildChain() {
        List<Move> moves = new ArrayList<>();
        for (int type = 0; type < types.size(); type++) {
            SyllableType own = types.get(type);
            int last = runs.end(type) - 1;
            for (int phase = runs.start(type); phase <= last; phase++) {
                double leaving = own.leaving().get(phase - runs.start(type));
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
        IntStream.range(0, types.size())
                .forEach(type -> initial[runs.start(type)] = PAUSE_ENDING * firstTypes.get(type));
        return new Chain(initial, new SparseTransitions(initial.length, moves));
    }

    private void begin(int from, double probability, List<Double> shares, List<Move> moves) {
        for (int type = 0; type < types.size(); type++) {
            moves.add(new Move(from, runs.start(type), probability * shares.get(type)));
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
        return Matrices.of(
                lower.length, lower.length, (row, column) -> lower[Math.max(row, column)][Math.min(row, column)]);
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
