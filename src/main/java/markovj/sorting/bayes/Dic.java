package markovj.sorting.bayes;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Plot;
import markovj.data.Plot.Series;

/**
 * A deviance information criterion. Its kinds differ in the likelihood and in the plug-in (Celeux et al. 2006).
 *
 * @param meanDeviance the posterior mean of -2 log-likelihood
 * @param plugInDeviance -2 log-likelihood of one estimate
 */
public record Dic(double meanDeviance, double plugInDeviance) {
    /** A spare unit or region can gain this much by fitting chance, and sampling error adds to that. */
    private static final double MARGIN = 10;

    /** The effective number of parameters. */
    public double parameters() {
        return meanDeviance - plugInDeviance;
    }

    public double value() {
        return meanDeviance + parameters();
    }

    /** Of models in order of their size, the place of the first that no other beats clearly. */
    public static int simplest(List<Dic> criteria) {
        double least = least(criteria);
        return IntStream.range(0, criteria.size())
                .filter(model -> criteria.get(model).value() <= least + MARGIN)
                .findFirst()
                .orElseThrow();
    }

    /** An empty plot of criteria against what the models count. */
    public static Plot axes(String counted) {
        return Plot.of("Model choice", counted, "1 + excess over the least")
                .withLogY()
                .withLevel("margin", 1 + MARGIN);
    }

    public static Plot plot(Plot axes, String name, List<Integer> sizes, List<Dic> criteria) {
        double least = least(criteria);
        Series series =
                new Series(sizes.size(), sizes::get, i -> 1 + criteria.get(i).value() - least);
        return axes.withLine(name, series).withPoints(name, series);
    }

    private static double least(List<Dic> criteria) {
        return criteria.stream().mapToDouble(Dic::value).min().orElseThrow();
    }
}
