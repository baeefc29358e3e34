package markovj.io.hdf5;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The chunks of one array that were expanded last. Threads that want the same chunk expand it once. */
final class ChunkCache {
    private final long capacity;
    private final Map<Long, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

    /** Keeps at most this many chunks. */
    ChunkCache(long capacity) {
        this.capacity = capacity;
    }

    byte[] get(long index, Supplier<byte[]> expand) {
        return slot(index).get(expand);
    }

    private synchronized Slot slot(long index) {
        Slot slot = slots.computeIfAbsent(index, absent -> new Slot());
        for (Iterator<Slot> oldest = slots.values().iterator(); slots.size() > capacity; oldest.remove()) {
            oldest.next();
        }
        return slot;
    }

    private static final class Slot {
        private byte @Nullable [] bytes;

        synchronized byte[] get(Supplier<byte[]> expand) {
            if (bytes == null) {
                bytes = expand.get();
            }
            return bytes;
        }
    }
}
