package markovj.sorting.bursts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.LogSums;
import markovj.dsp.Subsets;
import markovj.sorting.bayes.Dic;
import markovj.sorting.bayes.Draw;
import markovj.sorting.bayes.model.Parameters;

/**
 * Two criteria on the likelihood of the recording alone, with the spikes summed out (Celeux et al. 2006).
 *
 * @param dic2 whose plug-in is the parameters with the highest posterior
 * @param dic3 whose plug-in is the posterior mean of each sample's predictive density
 */
public record Criteria(Dic dic2, Dic dic3) {
    /** Each costs a pass of the joint filter. With these, the criteria are good to a few units. */
    private static final int DRAWS = 40;

    /** The best draws, from which the mode is also sought. */
    private static final int REFINED = 3;

    public static Criteria of(BurstModel model, Predictive predictive, List<Draw> draws, Progress progress) {
        List<Parameters> all = draws.stream().map(Draw::parameters).toList();
        List<Parameters> tried = new ArrayList<>(Subsets.even(all, DRAWS));
        int count = tried.size();
        // With dozens of parameters, no draw is near the mode. Their centre is, unless a spare region wanders.
        tried.add(Centre.of(all));
        draws.stream()
                .sorted(Comparator.comparingDouble(Draw::logPosterior).reversed())
                .limit(REFINED)
                .forEach(draw -> tried.add(model.refined(draw)));
        Progress.Stage stage = progress.begin("Computing DIC", tried.size());
        List<double[]> densities = Parallel.map(tried.size(), i -> {
            stage.advance(1);
            return predictive.logDensities(tried.get(i));
        });
        double[] logLikelihoods =
                densities.stream().mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        double meanDeviance = -2 * Arrays.stream(logLikelihoods, 0, count).sum() / count;
        int mode = Collections.max(
                IntStream.range(0, tried.size()).boxed().toList(),
                Comparator.comparingDouble(i -> logLikelihoods[i] + model.logPrior(tried.get(i))));
        double pooled = IntStream.range(0, densities.get(0).length)
                .mapToDouble(sample -> logMean(densities.subList(0, count), sample))
                .sum();
        return new Criteria(new Dic(meanDeviance, -2 * logLikelihoods[mode]), new Dic(meanDeviance, -2 * pooled));
    }

    private static double logMean(List<double[]> densities, int sample) {
        return LogSums.of(densities.stream().mapToDouble(row -> row[sample]).toArray()) - Math.log(densities.size());
    }
}
