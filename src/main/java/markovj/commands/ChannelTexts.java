package markovj.commands;

import markovj.data.kinetics.Protocol;
import org.jspecify.annotations.Nullable;

/** What the ion-channel commands' options share. */
final class ChannelTexts {
    static final String SCHEME = "A common mechanism, used if no table is given; C is shut and O is open";
    static final String CONCENTRATION = "Needed if the mechanism binds a ligand; 1e-6 is 1 micromolar";
    static final String VOLTAGE = "Such as -80, or with seconds: -80 for 0.01 then -80 to 40 for 0.1 then 0";
    static final String FIRST_STATE = "The state in which each sweep begins; leave unset for equilibrium";
    static final String FILTER = "The cut-off of the Bessel filter; 0 for none";

    private ChannelTexts() {}

    static @Nullable Protocol protocol(@Nullable String text) {
        return Unset.orEmpty(text).isEmpty() ? null : Protocol.parse(Unset.orEmpty(text));
    }
}
