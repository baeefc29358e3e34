package markovj.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The stimulus or condition of each trial, under the trial's identifier and in the order given. */
public record TrialLabels(Map<String, String> byTrial) {
    public TrialLabels {
        byTrial = Collections.unmodifiableMap(new LinkedHashMap<>(byTrial));
        InputException.require(!byTrial.isEmpty(), "No trial has a label.");
    }
}
