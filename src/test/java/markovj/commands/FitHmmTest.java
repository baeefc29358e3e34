package markovj.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Table;
import markovj.traces.TraceAnalysis;
import markovj.traces.TraceFit;
import markovj.traces.TraceOptions;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;

class FitHmmTest {
    @Test
    void aModelOfWordsFindsItsColumnBesideMeasuredOnes() {
        double[] words = IntStream.range(0, 80).mapToDouble(i -> i / 20 % 2).toArray();
        double[] speeds = IntStream.range(0, 80).mapToDouble(Math::sqrt).toArray();
        Signal table = Signal.of(speeds, words)
                .withChannels(List.of(new Channel("speed", ""), new Channel("behaviour", "", List.of("sit", "run"))));
        TraceFit fit = new TraceAnalysis(TraceOptions.DEFAULTS.withStates(2)).fit(table.select(1), Progress.SILENT);
        CommandModule command = new CommandModule(new CommandInfo(FitHmm.class), new FitHmm());
        command.setInput("signal", table);
        command.setInput("model", fit.model().save());

        command.run();

        assertThat(((Table) command.getOutput("path")).numbers("state")).isEqualTo(words);
    }
}
