package markovj.host;

import java.util.function.Consumer;
import markovj.data.Progress;

/** Passes a run's stages and cancellation on to the host, and its warnings to somewhere else. */
public record Relay(Progress host, Consumer<String> warnings) implements Progress {
    @Override
    public void report(String stage, double fraction) {
        host.report(stage, fraction);
    }

    @Override
    public void warn(String message) {
        warnings.accept(message);
    }

    @Override
    public boolean isCancelled() {
        return host.isCancelled();
    }
}
