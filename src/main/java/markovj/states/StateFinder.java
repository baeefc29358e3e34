package markovj.states;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import markovj.data.ModelFields;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.states.population.BinnedModel;
import markovj.states.population.ContinuousModel;
import markovj.states.population.ContinuousTraining;
import markovj.states.population.Found;
import markovj.states.population.StateModel;
import markovj.states.population.StateSearch;
import markovj.states.population.Track;
import markovj.states.renewal.Law;
import markovj.states.renewal.RenewalModel;
import markovj.states.renewal.RenewalTraining;
import markovj.states.renewal.UpDownModel;
import markovj.states.renewal.UpDownTraining;
import markovj.states.spikes.ModelUnits;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** Divides the spiking of a population, or of one neuron, into states. All trials share one model. */
public record StateFinder(StateOptions options) {
    static final String COMMAND = "find-states";

    /** A bin with fewer spikes than about this says almost nothing of the state, so a finer one only costs time. */
    private static final double SPIKES_PER_BIN = 1;

    /** Several renewal neurons keep their exact times in any bin, and in a fine one states would mimic intervals. */
    private static final double SPIKES_PER_RENEWAL_BIN = 3;

    /** Unless asked, bins are no finer than this, below which refractoriness and synchrony are not Poisson. */
    private static final double LEAST_BIN_SECONDS = 0.01;

    /** However sparse the spikes, the longest trial gets about this many bins. */
    private static final int LEAST_BINS = 20;

    /** Fits a model and decodes every trial with it. */
    public NeuralStates fit(SpikeTrains spikes, Progress progress) {
        Trial.requireSpikes(spikes);
        List<Trial> trials = Trial.all(spikes, progress);
        double bin = options.binSeconds().orElseGet(() -> chooseBin(trials, spikes.spikes()));
        Found<?> found = find(trials, bin, progress);
        int states = found.model().states();
        if (!found.scores().isEmpty() && states == options.maxStates() && states > 1) {
            progress.warn("The data support at least " + states + " states, which is the most that were tried. Raise"
                    + " that limit, or give the number that you want.");
        }
        return new NeuralStates(
                options.kind(), found.model(), bin, decode(found.model(), trials, bin, progress), Optional.of(found));
    }

    /** Decodes with a saved model, whose kind and bin replace those of the options. Units are matched by name. */
    public NeuralStates apply(SavedModel saved, SpikeTrains spikes, Progress progress) {
        Saved read = ModelFields.read(saved, COMMAND, Saved::of);
        List<Trial> trials = Trial.all(ModelUnits.match(spikes, read.units(), progress), progress);
        List<Track> tracks = decode(read.model(), trials, read.binSeconds(), progress);
        return new NeuralStates(read.kind(), read.model(), read.binSeconds(), tracks, Optional.empty());
    }

    private Found<?> find(List<Trial> trials, double bin, Progress progress) {
        SpikeCounts.requireBins(trials, bin);
        StateSearch search = new StateSearch(options.states(), options.maxStates(), options.seed());
        return switch (options.kind()) {
            case POISSON -> BinnedModel.fit(SpikeCounts.of(trials, bin), bin, search, progress);
            case CONTINUOUS -> ContinuousTraining.fit(trials, bin, search, progress);
            case RENEWAL -> RenewalTraining.fit(trials, bin, laws(), search, progress);
            case UP_DOWN -> UpDownTraining.fit(SpikeCounts.of(trials, bin), bin, search, progress);
        };
    }

    private List<Law> laws() {
        return options.intervals() == StateOptions.Intervals.AUTO
                ? List.of(Law.LOGNORMAL, Law.WEIBULL)
                : List.of(Law.valueOf(options.intervals().name()));
    }

    private List<Track> decode(StateModel model, List<Trial> trials, double bin, Progress progress) {
        SpikeCounts.requireBins(trials, bin);
        Progress.Stage stage = progress.begin("Decoding the states", trials.size());
        return Parallel.map(trials.size(), trial -> {
            Track track = new Track(model, trials.get(trial), bin, options.path());
            stage.advance(1);
            return track;
        });
    }

    /** The widest of 0.01, 0.02, 0.05, 0.1, ... s that is fine enough. */
    private double chooseBin(List<Trial> trials, long spikes) {
        boolean renewing = options.kind() == StateKind.RENEWAL && trials.get(0).units() > 1;
        double perBin = renewing ? SPIKES_PER_RENEWAL_BIN : SPIKES_PER_BIN;
        double seconds = trials.stream().mapToDouble(Trial::seconds).sum();
        double longest = trials.stream().mapToDouble(Trial::seconds).max().orElseThrow();
        double wanted = Math.min(longest / LEAST_BINS, Math.max(LEAST_BIN_SECONDS, perBin * seconds / (double) spikes));
        int decade = (int) Math.floor(Math.log10(wanted));
        return DoubleStream.of(5, 2, 1)
                .map(digit -> decade < 0 ? digit / Math.pow(10, -decade) : digit * Math.pow(10, decade))
                .filter(bin -> bin <= wanted)
                .findFirst()
                .orElse(wanted);
    }

    /** What a {@code model.json} holds. */
    private record Saved(StateKind kind, List<String> units, double binSeconds, StateModel model) {
        static Saved of(ModelFields fields) {
            StateKind kind = fields.get("kind", StateKind.class);
            double bin = fields.get("bin_s", Double.class);
            StateModel model = switch (kind) {
                case POISSON -> BinnedModel.read(fields, bin);
                case CONTINUOUS -> ContinuousModel.read(fields, bin);
                case RENEWAL -> RenewalModel.read(fields, bin);
                case UP_DOWN -> UpDownModel.read(fields, bin);
            };
            List<String> units = List.of(fields.get("units", String[].class));
            if (units.size() != model.units() || !(bin > 0)) {
                throw new IllegalArgumentException("it needs a bin, and a name for each unit");
            }
            return new Saved(kind, units, bin, model);
        }
    }
}
