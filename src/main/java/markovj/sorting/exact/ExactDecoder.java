package markovj.sorting.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.hmm.Viterbi;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.rings.RingSpace;

/** Viterbi's algorithm over every joint state in which at most so many rings are active. */
public record ExactDecoder(int mostActive) implements Decoder {
    @Override
    public Bank bank(Window window, List<Template> templates) {
        return new Bank(window, templates, 1);
    }

    @Override
    public List<Onset> decode(Bank bank, float[][] samples, float[][] correlations) {
        RingSpace space = RingModel.space(bank.window(), bank.templates().size(), mostActive);
        RingModel model = new RingModel(space, bank.window(), bank.templates());
        int[][] onsets = space.onsets(
                Viterbi.decode(model.chain, model.evidence(samples)).states());
        return IntStream.range(0, onsets.length)
                .boxed()
                .flatMap(ring -> Arrays.stream(onsets[ring]).mapToObj(sample -> new Onset(ring, sample)))
                .filter(onset -> onset.sample() + bank.window().length() <= samples[0].length)
                .sorted(Comparator.comparingInt(Onset::sample))
                .toList();
    }
}
