package markovj.alignment.scoring;

import java.util.stream.IntStream;
import markovj.alignment.scoring.MixtureEmissions.Frames;
import markovj.alignment.sound.Grids;
import markovj.alignment.sound.Sonogram;
import markovj.data.InputException;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.dsp.Cepstra;
import markovj.dsp.Matrices;
import markovj.dsp.Spectrogram;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairHmm;

/**
 * The many-state model, which never compares the two songs' spectra: it has learnt which sounds go together.
 *
 * @param imageHeight of the spectrograms that it was trained on, or 0 for sounds
 */
public record SongModel(Spectrogram grid, int imageHeight, PairChain chain, MixtureEmissions emissions)
        implements Scoring {
    private static final String COMMAND = "train-song-model";

    /** These three are part of the saved format. */
    private static final int COEFFICIENTS = 20;

    private static final int DELTAS = 4;
    private static final int DELTA_REACH = 2;

    /** A model that was trained on songs like the example. */
    public static SongModel of(Spectrogram grid, Sonogram example, PairHmm<MixtureEmissions> trained) {
        return new SongModel(grid, imageHeight(example), trained.chain(), trained.emissions());
    }

    /** What a model is trained on. */
    public static Frames frames(Sonogram first, Sonogram second) {
        return new Frames(cepstra(first), cepstra(second));
    }

    public static SongModel read(SavedModel saved) {
        return ModelFields.read(saved, COMMAND, json -> {
            MixtureEmissions emissions = new MixtureEmissions(
                    Mixtures.read("match", json), Mixtures.read("delete", json), Mixtures.read("insert", json));
            PairChain chain = new PairChain(
                    emissions.matches().states(),
                    emissions.deletions().states(),
                    emissions.insertions().states(),
                    json.get("initial", double[].class),
                    json.get("transitions", double[][].class));
            return new SongModel(Grids.read(json), json.get("image_height", Integer.class), chain, emissions);
        });
    }

    public SavedModel save() {
        int states = chain.states();
        ModelFields json = Grids.write(grid, ModelFields.of(COMMAND))
                .with("image_height", imageHeight)
                .with(
                        "initial",
                        IntStream.range(0, states).mapToDouble(chain::initial).toArray())
                .with("transitions", Matrices.of(states, states, chain::transition));
        Mixtures.write(emissions.matches(), "match", json);
        Mixtures.write(emissions.deletions(), "delete", json);
        Mixtures.write(emissions.insertions(), "insert", json);
        return json.save();
    }

    @Override
    public double[][] features(Sonogram song) {
        InputException.require(
                imageHeight == imageHeight(song),
                "The model was trained on %s, which %s is not.",
                imageHeight == 0 ? "sounds" : "images " + imageHeight + " pixels high",
                song.name());
        double[][] features = cepstra(song);
        InputException.require(
                features[0].length == emissions.deletions().dimensions(),
                "The model is damaged (its states do not fit its spectra). Train it again.");
        return features;
    }

    @Override
    public PairEvidence odds(double[][] first, double[][] second) {
        return MixtureEvidence.odds(emissions, new Frames(first, second));
    }

    private static int imageHeight(Sonogram song) {
        return song.isImage() ? song.bands() : 0;
    }

    private static double[][] cepstra(Sonogram song) {
        return Cepstra.withDeltas(Cepstra.of(song.standardized(), COEFFICIENTS), DELTAS, DELTA_REACH);
    }
}
