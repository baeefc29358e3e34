package markovj.alignment;

import markovj.alignment.sound.ModelJson;
import markovj.alignment.sound.Sonogram;
import markovj.data.InputException;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.dsp.Cepstra;
import markovj.dsp.Spectrogram;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEvidence;

/**
 * The many-state model, which never compares the two songs' spectra: it has learnt which sounds go together.
 *
 * @param imageHeight of the spectrograms that it was trained on, or 0 for sounds
 */
record SongModel(Spectrogram grid, int imageHeight, PairChain chain, MixtureEmissions emissions) implements Scoring {
    private static final String COMMAND = "train-song-model";

    /** These three are part of the saved format. */
    private static final int COEFFICIENTS = 20;

    private static final int DELTAS = 4;
    private static final int DELTA_REACH = 2;

    static double[][] cepstra(Sonogram song) {
        return Cepstra.withDeltas(Cepstra.of(song.standardized(), COEFFICIENTS), DELTAS, DELTA_REACH);
    }

    static SongModel read(SavedModel saved) {
        return ModelFields.read(saved, COMMAND, json -> {
            MixtureEmissions emissions = new MixtureEmissions(
                    Mixtures.read("match", json), Mixtures.read("delete", json), Mixtures.read("insert", json));
            PairChain chain = new PairChain(
                    emissions.matches().states(),
                    emissions.deletions().states(),
                    emissions.insertions().states(),
                    json.get("initial", double[].class),
                    json.get("transitions", double[][].class));
            return new SongModel(ModelJson.grid(json), json.get("image_height", Integer.class), chain, emissions);
        });
    }

    SavedModel save() {
        int states = chain.states();
        ModelFields json = ModelJson.of(COMMAND, grid)
                .with("image_height", imageHeight)
                .with("initial", Mixtures.table(1, states, (row, state) -> chain.initial(state))[0])
                .with("transitions", Mixtures.table(states, states, chain::transition));
        Mixtures.write(emissions.matches(), "match", json);
        Mixtures.write(emissions.deletions(), "delete", json);
        Mixtures.write(emissions.insertions(), "insert", json);
        return json.save();
    }

    @Override
    public double[][] features(Sonogram song) {
        InputException.require(
                imageHeight == (song.isImage() ? song.bands() : 0),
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
        return MixtureEvidence.odds(emissions, new MixtureEmissions.Frames(first, second));
    }
}
