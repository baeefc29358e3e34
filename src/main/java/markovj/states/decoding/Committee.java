package markovj.states.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.states.population.Matrices;
import markovj.states.spikes.SpikeCounts;

/** A trained decoder. A label's score is the weighted sum of its log-likelihoods in some families. It is immutable. */
public final class Committee {
    private final List<Seat<?>> seats = new ArrayList<>();

    /** A family with its weight and its model of each label. */
    private static final class Seat<T> {
        private final Shape shape;
        private final Family<T> family;
        private final double[][] sums;
        private final double weight;
        private final List<Family.Model<T>> models;

        Seat(Shape shape, Family<T> family, double[][] sums, double weight) {
            this.shape = shape;
            this.family = family;
            this.sums = sums;
            this.weight = weight;
            models = Arrays.stream(sums).map(family::adapt).toList();
        }

        void vote(SpikeCounts counts, double[][] byLabel) {
            T trial = family.read(counts);
            for (int label = 0; label < byLabel.length; label++) {
                Matrices.addScaled(byLabel[label], models.get(label).byBin(trial), weight);
            }
        }
    }

    /** Takes, for each shape, its family, each label's sums and its weight. */
    Committee(List<Shape> shapes, List<Family<?>> families, List<double[][]> sums, double[] weights) {
        for (int seat = 0; seat < shapes.size(); seat++) {
            seats.add(new Seat<>(shapes.get(seat), families.get(seat), sums.get(seat), weights[seat]));
        }
    }

    public static Committee read(ModelFields fields) {
        List<Shape> shapes = List.of(fields.get("families", Shape[].class));
        return new Committee(
                shapes,
                shapes.stream().<Family<?>>map(shape -> shape.read(fields)).toList(),
                shapes.stream()
                        .map(shape -> fields.get(shape.key() + "_sums", double[][].class))
                        .toList(),
                fields.get("weights", double[].class));
    }

    public void write(ModelFields fields) {
        fields.with("families", shapes())
                .with("weights", seats.stream().map(seat -> seat.weight).toList());
        for (Seat<?> seat : seats) {
            seat.family.write(seat.shape.key() + "_", fields);
            fields.with(seat.shape.key() + "_sums", seat.sums);
        }
    }

    public List<Shape> shapes() {
        return seats.stream().map(seat -> seat.shape).toList();
    }

    public double weight(int seat) {
        return seats.get(seat).weight;
    }

    /** P(label | the trial up to the end of a bin), indexed {@code [bin][label]}. No later spike affects a bin. */
    public double[][] follow(SpikeCounts trial) {
        double[][] byLabel = new double[seats.get(0).sums.length][trial.steps()];
        seats.forEach(seat -> seat.vote(trial, byLabel));
        double[] soFar = new double[byLabel.length];
        double[][] probabilities = new double[trial.steps()][];
        for (int bin = 0; bin < probabilities.length; bin++) {
            int now = bin;
            IntStream.range(0, soFar.length).forEach(label -> soFar[label] += byLabel[label][now]);
            probabilities[bin] = Weights.probabilities(soFar);
        }
        return probabilities;
    }
}
