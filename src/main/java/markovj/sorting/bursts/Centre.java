package markovj.sorting.bursts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.dsp.Quantiles;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Waveform;

/** One set of parameters that stands for many draws. */
public final class Centre {
    private Centre() {}

    /** The mean of the waveforms, and the median of everything else. */
    public static Parameters of(List<Parameters> draws) {
        Parameters first = draws.get(0);
        List<Waveform> waveforms = new ArrayList<>();
        for (Waveform waveform : first.waveforms()) {
            float[][] mean = new float[waveform.samples().length][waveform.length()];
            draws.forEach(draw -> draw.waveforms().get(waveforms.size()).addTo(mean, 0, 1f / draws.size()));
            waveforms.add(new Waveform(mean));
        }
        int[] edges = IntStream.rangeClosed(0, first.regions().count())
                .map(edge -> (int) median(draws, draw -> draw.regions().start(edge)))
                .toArray();
        List<Regime> regimes = IntStream.range(0, first.regions().count())
                .mapToObj(k -> new Regime(
                        median(draws, draw -> draw.variance(k)),
                        IntStream.range(0, waveforms.size())
                                .mapToObj(n -> new Firing(
                                        median(draws, draw -> draw.firing(k, n).onset()),
                                        median(draws, draw -> draw.firing(k, n).recurrence())))
                                .toList()))
                .toList();
        return new Parameters(waveforms, new Partition(edges), regimes, median(draws, Parameters::factor));
    }

    private static double median(List<Parameters> draws, ToDoubleFunction<Parameters> value) {
        return Quantiles.median(draws.stream().mapToDouble(value).toArray());
    }
}
