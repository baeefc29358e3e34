package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import markovj.data.Progress;
import markovj.sorting.Sampling;
import markovj.sorting.bayes.Chains.Target;
import markovj.sorting.bayes.model.TrainSampler;
import markovj.sorting.bayes.model.Trains;
import org.jspecify.annotations.Nullable;

/** One Gibbs chain, run to its end. */
final class ChainRun {
    /** A neuron with no more spikes than this would be lost if it forgot some. */
    static final int FEW_SPIKES = 5;

    /** The draws kept from all chains together, for credible bands. */
    private static final int KEPT = 600;

    /** A chain's first parameters are drawn without this share of the spikes, so that chains begin apart. */
    private static final double FORGOTTEN = 0.2;

    private final Target target;
    private final double[][] values;
    private final List<Draw> kept = new ArrayList<>();
    private final List<Double> plugIns = new ArrayList<>();
    private final Tally tally;
    private @Nullable Draw best;

    ChainRun(Target target, Sampling sampling, Trains start, SplittableRandom random, Progress.Stage stage) {
        this.target = target;
        values = new double[target.monitors().size()][sampling.iterations()];
        tally = new Tally(target.reference().waveforms().subList(0, target.units()), target.recording());
        int thinning = Math.max(1, (sampling.iterations() - sampling.burnIn()) * sampling.chains() / KEPT);
        TrainSampler spikes = new TrainSampler(target.recording().samples(), random);
        Trains trains = start;
        Draw state = target.step().next(forgetting(start, random), target.reference(), random);
        for (int sweep = 0; sweep < sampling.iterations(); sweep++) {
            trains = spikes.redraw(trains, state.parameters(), target.plan());
            state = target.step().next(trains, state.parameters(), random);
            Draw draw = state.labelledAs(target.reference());
            monitor(draw, sweep);
            if (sweep >= sampling.burnIn()) {
                count(draw);
                if ((sweep - sampling.burnIn()) % thinning == 0) {
                    kept.add(draw);
                }
            }
            stage.advance(1);
        }
    }

    /** A monitor's value at every sweep; not a copy. */
    double[] values(int monitor) {
        return values[monitor];
    }

    /** Evenly thinned draws. This and all below leave out the burn-in. */
    List<Draw> kept() {
        return kept;
    }

    List<Double> plugIns() {
        return plugIns;
    }

    Tally tally() {
        return tally;
    }

    Draw best() {
        return Objects.requireNonNull(best);
    }

    private void monitor(Draw draw, int sweep) {
        for (int monitor = 0; monitor < values.length; monitor++) {
            values[monitor][sweep] = target.monitors().get(monitor).value().applyAsDouble(draw);
        }
    }

    private void count(Draw draw) {
        tally.add(draw.trains().first(target.units()));
        draw.plugIn().ifPresent(plugIns::add);
        if (best == null || draw.logPosterior() > best.logPosterior()) {
            best = draw;
        }
    }

    private static Trains forgetting(Trains start, RandomGenerator random) {
        return new Trains(
                start.samples(),
                start.trains().stream()
                        .map(train -> train.keeping(
                                onset -> train.onsets().length <= FEW_SPIKES || random.nextDouble() > FORGOTTEN))
                        .toList());
    }
}
