package markovj;

import java.util.List;
import markovj.data.Progress;

/** Adds a run's warnings to a list, and shows no progress. */
public record Warnings(List<String> all) implements Progress {
    @Override
    public void report(String stage, double fraction) {}

    @Override
    public void warn(String message) {
        all.add(message);
    }
}
