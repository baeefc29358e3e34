package markovj.states.glm.design;

import java.util.List;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.states.spikes.Trial;

/** Gives tests a design in continuous time that is all but exact. */
public final class FineSteps {
    private FineSteps() {}

    /** Its steps are a thousand times as short as a fit's. */
    public static Design of(Basis basis, SpikeTrains spikes, Signal stimulus) {
        List<Trial> trials = Trial.all(spikes);
        return new Design(basis, trials, Frames.of(stimulus, trials, basis), Timeline.PACE / 1000);
    }
}
