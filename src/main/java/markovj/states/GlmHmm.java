package markovj.states;

import java.util.List;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.dsp.Notes;
import markovj.states.glm.Analysis;
import markovj.states.glm.Weights;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import markovj.states.spikes.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Models a neuron whose firing, and whose switching between hidden states, depend on a stimulus and on its own past
 * spikes (Escola, Fontanini, Katz and Paninski 2011).
 *
 * <p>Of several units it takes the one with the most spikes. The stimulus may be null. It is on the spikes' clock, and
 * has one sweep for all trials or one for each.
 */
public record GlmHmm(GlmOptions options) {

    public GlmFit fit(SpikeTrains spikes, @Nullable Signal stimulus, Progress progress) {
        String unit = busiest(spikes, progress);
        List<Trial> trials = trialsOf(spikes, unit);
        Signal measured = stimulus == null ? null : measured(stimulus, progress);
        Design design = Design.of(Basis.of(options, trials, measured), trials, measured, progress);
        if (design.spikes() == 0) {
            progress.warn("Unit " + unit + " has no spikes, so its filters say nothing.");
        }
        GlmFit fit = new GlmFit(unit, Analysis.fit(design, options, progress));
        if (!fit.converged()) {
            progress.warn("The fit did not converge. Try fewer states or a larger ridge.");
        }
        return fit;
    }

    /** Applies what {@link GlmFit#save} gave. Of the options only the seed counts. */
    public GlmFit apply(SavedModel model, SpikeTrains spikes, @Nullable Signal stimulus, Progress progress) {
        Weights weights = Weights.of(model);
        List<String> needed =
                weights.basis().inputs().stream().map(Basis.Input::name).toList();
        InputException.require(
                stimulus != null || needed.isEmpty(), "The model needs a stimulus, with the columns %s.", needed);
        InputException.require(
                stimulus == null || !needed.isEmpty(), "The model was fitted without a stimulus. Give it none.");
        Signal inputs = stimulus == null ? null : matched(measured(stimulus, progress), needed, progress);
        String unit = busiest(spikes, progress);
        Design design = Design.of(weights.basis(), trialsOf(spikes, unit), inputs, progress);
        return new GlmFit(unit, Analysis.apply(design, weights, options.seed(), progress));
    }

    private static String busiest(SpikeTrains spikes, Progress progress) {
        String unit = spikes.units().get(Trial.busiestUnit(spikes));
        if (spikes.units().size() > 1) {
            progress.warn("A GLM-HMM is of one unit. Of these " + spikes.units().size() + ", unit " + unit
                    + " has the most spikes and is taken; the option unit chooses another.");
        }
        return unit;
    }

    /** All the units show better than one when a trial ended. */
    private static List<Trial> trialsOf(SpikeTrains spikes, String unit) {
        SpikeTrains alone = spikes.withUnits(List.of(unit));
        return Trial.all(spikes).stream()
                .map(trial -> new Trial(alone, trial.index(), trial.startSeconds(), trial.endSeconds()))
                .toList();
    }

    private static Signal measured(Signal stimulus, Progress progress) {
        InputException.require(
                stimulus.rate().isPresent(),
                "The stimulus has no time column and states no rate. Set the option stimulus_rate.");
        Signal measured = Notes.removedFrom(stimulus, progress);
        InputException.require(
                !measured.channels().get(0).isCategorical(),
                "The stimulus holds only text. Give it a column of numbers.");
        return measured;
    }

    /** The channels by name, or else by their order. */
    private static Signal matched(Signal stimulus, List<String> needed, Progress progress) {
        List<String> given =
                stimulus.channels().stream().map(Signal.Channel::label).toList();
        if (given.containsAll(needed)) {
            return stimulus.select(needed.stream().mapToInt(given::indexOf).toArray());
        }
        InputException.require(
                given.size() == needed.size(), "The model needs the stimulus columns %s, not %s.", needed, given);
        progress.warn("The stimulus columns " + given + " are taken for the model's " + needed + ".");
        return stimulus;
    }
}
