package markovj.states.glm.design;

import java.util.List;

/** The steps of a {@link Design} from the first to just before the end, all in one trial. */
public record Stretch(int first, int end) {
    public int steps() {
        return end - first;
    }

    public static int steps(List<Stretch> stretches) {
        return stretches.stream().mapToInt(Stretch::steps).sum();
    }

    /** The parts of the stretches from one step to just before another. */
    public static List<Stretch> within(List<Stretch> stretches, int first, int end) {
        return stretches.stream()
                .map(whole -> new Stretch(Math.max(first, whole.first), Math.min(end, whole.end)))
                .filter(part -> part.steps() > 0)
                .toList();
    }
}
