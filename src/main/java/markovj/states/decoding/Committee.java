package markovj.states.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.data.ModelFields;
import markovj.dsp.Vectors;
import markovj.states.spikes.SpikeCounts;

/** A trained decoder. A label's score is the weighted sum of its log-likelihoods in some families. It is immutable. */
public final class Committee {
    private final List<Seat<?>> seats;

    /** A family with its weight and its model of each label. */
    static final class Seat<T> {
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
            T trial = family.prepare(counts);
            for (int label = 0; label < byLabel.length; label++) {
                Vectors.addScaled(byLabel[label], weight, models.get(label).byBin(trial));
            }
        }
    }

    Committee(List<Seat<?>> seats) {
        this.seats = List.copyOf(seats);
    }

    public static Committee read(ModelFields fields) {
        Shape[] shapes = fields.get("families", Shape[].class);
        double[] weights = fields.get("weights", double[].class);
        List<Seat<?>> seats = new ArrayList<>();
        for (int seat = 0; seat < shapes.length; seat++) {
            Shape shape = shapes[seat];
            double[][] sums = fields.get(shape.prefix() + "sums", double[][].class);
            seats.add(new Seat<>(shape, shape.read(fields), sums, weights[seat]));
        }
        return new Committee(seats);
    }

    public void write(ModelFields fields) {
        fields.with("families", shapes())
                .with("weights", seats.stream().map(seat -> seat.weight).toList());
        for (Seat<?> seat : seats) {
            seat.family.write(seat.shape.prefix(), fields);
            fields.with(seat.shape.prefix() + "sums", seat.sums);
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
            for (int label = 0; label < soFar.length; label++) {
                soFar[label] += byLabel[label][bin];
            }
            probabilities[bin] = Weights.probabilities(soFar);
        }
        return probabilities;
    }
}
