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
    /** A spare unit can gain nearly this much by fitting chance, and sampling error adds to that. */
    public static final double UNIT_MARGIN = 10;

    /** A spare region also takes the best of N places, which gains about 2 log N that DIC does not count. */
    public static final double REGION_MARGIN = 25;

    /** The effective number of parameters. */
    public double parameters() {
        return meanDeviance - plugInDeviance;
    }

    public double value() {
        return meanDeviance + parameters();
    }

    /** Of models in order of their size, the place of the first that no other beats by more than the margin. */
    public static int simplest(List<Dic> criteria, double margin) {
        double least = least(criteria);
        return IntStream.range(0, criteria.size())
                .filter(model -> criteria.get(model).value() <= least + margin)
                .findFirst()
                .orElseThrow();
    }

    /** An empty plot of criteria against what the models count. */
    public static Plot axes(String counted, double margin) {
        return Plot.of("Model choice", counted, "1 + excess over the least")
                .withLogY()
                .withLevel("margin", 1 + margin);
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
