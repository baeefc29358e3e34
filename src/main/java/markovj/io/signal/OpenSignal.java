package markovj.io.signal;

import markovj.data.Progress;
import markovj.data.Signal;

/** Something that a host has open, such as a table, and that becomes a signal once the user's options are known. */
public interface OpenSignal {
    Signal read(SignalReadOptions options, Progress progress);
}
