package markovj.states.spikes;

import java.util.List;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SpikeTrains;

/** Brings new spike trains into the order of a saved model's units. */
public final class ModelUnits {
    private static final int NAMES_SHOWN = 8;

    private ModelUnits() {}

    /** The trains of the named units. One that the data lack is silent, and any other is left out. */
    public static SpikeTrains match(SpikeTrains spikes, List<String> units, Progress progress) {
        List<String> absent = without(units, spikes.units());
        InputException.require(
                absent.size() < units.size(),
                "The spikes have none of the model's units (%s). Give spikes of the same sorting.",
                some(units));
        if (!absent.isEmpty()) {
            progress.warn("The spikes lack some of the model's units, which count as silent: " + some(absent) + ".");
        }
        List<String> unknown = without(spikes.units(), units);
        if (!unknown.isEmpty()) {
            progress.warn("The model does not know some units, which are left out: " + some(unknown) + ".");
        }
        return spikes.withUnitsOrSilent(units);
    }

    /** The first few names, for a message. */
    public static String some(List<String> names) {
        return names.size() <= NAMES_SHOWN
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + (names.size() - NAMES_SHOWN) + " more";
    }

    private static List<String> without(List<String> names, List<String> others) {
        return names.stream().filter(name -> !others.contains(name)).toList();
    }
}
