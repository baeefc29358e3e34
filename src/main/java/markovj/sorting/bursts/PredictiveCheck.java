package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Subsets;
import markovj.sorting.bayes.Draw;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;

/**
 * A neuron's reported train beside those of the posterior, by the ISI-distance.
 *
 * @param posteriorDistance the mean distance to trains drawn given the recording: small if the spikes are certain
 * @param predictiveDistance the mean distance to new trains, simulated from drawn parameters
 * @param predictiveP how often two simulated trains are farther apart than that: near 0 or 1 if the model misfits
 */
public record PredictiveCheck(double posteriorDistance, double predictiveDistance, double predictiveP) {
    private static final int DRAWS = 200;

    public static PredictiveCheck of(int neuron, int[] reported, List<Draw> all, RandomGenerator random) {
        List<Draw> draws = Subsets.even(all, DRAWS);
        int samples = draws.get(0).trains().samples();
        double posterior = 0;
        double predictive = 0;
        double farther = 0;
        for (Draw draw : draws) {
            int[] simulated = simulate(draw.parameters(), neuron, random);
            double distance = distance(reported, simulated, samples);
            double among = distance(simulate(draw.parameters(), neuron, random), simulated, samples);
            posterior += distance(reported, draw.trains().onsets(neuron), samples);
            predictive += distance;
            farther += 0.5 + 0.5 * Math.signum(among - distance);
        }
        return new PredictiveCheck(posterior / draws.size(), predictive / draws.size(), farther / draws.size());
    }

    /** The onsets of one run of a neuron's ring. */
    public static int[] simulate(Parameters parameters, int neuron, RandomGenerator random) {
        int length = parameters.waveforms().get(neuron).length();
        int last = parameters.regions().total() - length;
        IntStream.Builder onsets = IntStream.builder();
        boolean ending = false;
        for (int step = 0; step <= last; step += ending ? length : 1) {
            Firing firing = parameters.firing(parameters.regions().at(step), neuron);
            ending = random.nextDouble() < (ending ? firing.recurrence() : firing.onset());
            if (ending) {
                onsets.add(step);
            }
        }
        return onsets.build().toArray();
    }

    private static double distance(int[] first, int[] second, int samples) {
        return IsiDistance.between(
                Arrays.stream(first).asDoubleStream().toArray(),
                Arrays.stream(second).asDoubleStream().toArray(),
                0,
                samples);
    }
}
