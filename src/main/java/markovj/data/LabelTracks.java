package markovj.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A label track for each of several recordings, under the recording's name and in the order given. */
public record LabelTracks(Map<String, LabelTrack> byName) {
    public LabelTracks {
        byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
    }
}
