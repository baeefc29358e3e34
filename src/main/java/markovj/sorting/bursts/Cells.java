package markovj.sorting.bursts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Moves;
import markovj.sorting.bayes.model.Waveform;

/** All that the regions and their parameters need to know of the spikes and the residual, in each short cell. */
final class Cells {
    private final Partition grid;
    private final List<Sums> cells = new ArrayList<>();

    /**
     * The sufficient statistics of a stretch, over all channels.
     *
     * @param values how many there are
     * @param active those of them during which a ring is active
     * @param moves of each neuron
     */
    record Sums(double values, double active, double restingSquares, double activeSquares, List<Moves> moves) {
        Sums plus(Sums other) {
            List<Moves> both = new ArrayList<>(moves.size());
            for (int neuron = 0; neuron < moves.size(); neuron++) {
                both.add(moves.get(neuron).plus(other.moves.get(neuron)));
            }
            return new Sums(
                    values + other.values,
                    active + other.active,
                    restingSquares + other.restingSquares,
                    activeSquares + other.activeSquares,
                    both);
        }

        /** The residual's sum of squares, weighted by the variance factor. */
        double squares(double factor) {
            return restingSquares + factor * activeSquares;
        }

        /** log p(the stretch and its spikes). */
        double logLikelihood(Regime regime, double factor) {
            double sum = 0.5
                    * (active * Math.log(factor)
                            - values * Math.log(2 * Math.PI * regime.variance())
                            - squares(factor) / regime.variance());
            for (int neuron = 0; neuron < moves.size(); neuron++) {
                sum += regime.firing().get(neuron).logProbability(moves.get(neuron));
            }
            return sum;
        }
    }

    Cells(float[][] samples, Partition grid, Trains trains, List<Waveform> waveforms) {
        this.grid = grid;
        float[][] residual = Parameters.residual(samples, trains, waveforms);
        BitSet active = trains.active();
        List<List<Moves>> moves = IntStream.range(0, trains.neurons())
                .mapToObj(neuron -> trains.moves(neuron, grid))
                .toList();
        for (int cell = 0; cell < grid.count(); cell++) {
            int count = 0;
            double[] squares = new double[2];
            for (float[] channel : residual) {
                for (int i = grid.start(cell); i < grid.end(cell); i++) {
                    int kind = active.get(i) ? 1 : 0;
                    count += kind;
                    squares[kind] += channel[i] * channel[i];
                }
            }
            List<Moves> own = new ArrayList<>(moves.size());
            for (List<Moves> ofNeuron : moves) {
                own.add(ofNeuron.get(cell));
            }
            cells.add(new Sums((double) samples.length * grid.length(cell), count, squares[0], squares[1], own));
        }
    }

    Partition grid() {
        return grid;
    }

    Sums get(int cell) {
        return cells.get(cell);
    }

    /** The sums of each region, whose edges are on the grid. */
    List<Sums> within(Partition regions) {
        return IntStream.range(0, regions.count())
                .mapToObj(k -> cells.subList(grid.at(regions.start(k)), grid.at(regions.end(k))).stream()
                        .reduce(Sums::plus)
                        .orElseThrow())
                .toList();
    }
}
