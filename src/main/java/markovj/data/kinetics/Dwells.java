package markovj.data.kinetics;

import java.util.List;
import markovj.data.InputException;

/** The idealised records that one mechanism is fitted to. */
public record Dwells(List<Recording> recordings) {
    /** One record, at one concentration and under one protocol. */
    public record Recording(String name, DwellList dwells, Conditions conditions) {
        public Recording {
            InputException.require(dwells.size() > 0, "%s holds no dwells.", name);
        }
    }

    public Dwells {
        InputException.require(!recordings.isEmpty(), "There are no records to fit.");
        recordings = List.copyOf(recordings);
    }

    /** One record whose conditions are not stated. */
    public static Dwells of(String name, DwellList dwells) {
        return new Dwells(List.of(new Recording(name, dwells, Conditions.NONE)));
    }
}
