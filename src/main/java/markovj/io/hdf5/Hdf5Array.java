package markovj.io.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import markovj.data.InputException;
import markovj.io.NamedArray;
import markovj.io.raw.NumberType;

/** A dataset of numbers, of any size. Any number of threads may read blocks of it at once. */
public final class Hdf5Array implements NamedArray {
    /** An array that is not stored in chunks is read in slabs of about this size. */
    private static final int SLAB_BYTES = 128 << 10;

    /** The most that expanded chunks may take. Chunks that span many frames are needed many times. */
    private static final long CACHE_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private static final int MAX_CACHED_CHUNKS = 1 << 14;

    private final Hdf5File file;
    private final HdfBackingStorage storage;
    private final Dataset dataset;
    private final NumberType type;
    private final long[] shape;
    private final int[] chunk;
    private final ChunkCache cache;

    Hdf5Array(Hdf5File file, HdfBackingStorage storage, Dataset dataset, NumberType type) {
        this.file = file;
        this.storage = storage;
        this.dataset = dataset;
        this.type = type;
        shape = dataset.getDimensionsAsLong();
        chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : slab();
        cache = new ChunkCache(dataset instanceof ChunkedDataset ? chunksToKeep() : 0);
    }

    static Optional<NumberType> typeOf(Dataset dataset) {
        long bits = 8L * dataset.getDataType().getSize();
        if (dataset.getDataType() instanceof FixedPoint whole) {
            return NumberType.of(whole.isSigned() ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED, bits);
        }
        return dataset.getDataType() instanceof FloatingPoint
                ? NumberType.of(NumberType.Kind.FLOAT, bits)
                : Optional.empty();
    }

    @Override
    public String path() {
        return dataset.getPath();
    }

    /** The path of the group that holds it, without a final slash. */
    public String parent() {
        return path().substring(0, path().lastIndexOf('/'));
    }

    /** The size of each axis, slowest first. */
    @Override
    public long[] shape() {
        return shape.clone();
    }

    public NumberType type() {
        return type;
    }

    /** One element. */
    public double get(long... position) {
        int[] one = new int[shape.length];
        Arrays.fill(one, 1);
        return type.get(read(position, one), 0);
    }

    /** A block with its last axis fastest, in a new buffer for {@link #type()} to decode. */
    public ByteBuffer read(long[] corner, int[] size) {
        for (int axis = 0; axis < shape.length; axis++) {
            Objects.checkFromIndexSize(corner[axis], size[axis], shape[axis]);
        }
        requireRoom(size);
        requireRoom(chunk);
        byte[] bytes = new byte[bytesOf(size)];
        return file.guarded(() -> {
            gather(new Box(corner, size, bytes), corner, size, new long[shape.length], 0);
            return ByteBuffer.wrap(bytes).order(((OrderedDataType) dataset.getDataType()).getByteOrder());
        });
    }

    /** Visits each chunk that the block touches. */
    private void gather(Box block, long[] corner, int[] size, long[] at, int axis) {
        if (axis == shape.length) {
            long index = 0;
            for (int i = 0; i < shape.length; i++) {
                index = index * shape[i] + at[i];
            }
            long first = index;
            byte[] bytes = cache.get(
                    first, () -> dataset instanceof ChunkedDataset chunked ? expand(chunked, at) : readSlab(first));
            new Box(at, chunk, bytes).copyTo(block, type.bytes());
            return;
        }
        for (at[axis] = corner[axis] - corner[axis] % chunk[axis];
                at[axis] < corner[axis] + size[axis];
                at[axis] += chunk[axis]) {
            gather(block, corner, size, at, axis + 1);
        }
    }

    private byte[] expand(ChunkedDataset chunked, long[] at) {
        try {
            return chunked.getDecompressedChunk(
                    Arrays.stream(at).mapToInt(Math::toIntExact).toArray());
        } catch (HdfException e) {
            if (!String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
                throw e;
            }
            return unwritten();
        }
    }

    private byte[] readSlab(long first) {
        int length = (int) Math.min(bytesOf(chunk), (dataset.getSize() - first) * type.bytes());
        if (!(dataset instanceof ContiguousDataset contiguous)) {
            byte[] bytes = new byte[length];
            ((DatasetBase) dataset).getDataBuffer().get(Math.toIntExact(first * type.bytes()), bytes);
            return bytes;
        }
        InputException.require(!dataset.isEmpty(), "%s of %s has no data in this file.", path(), file.path());
        return storage.map(contiguous.getDataAddress() + first * type.bytes(), length)
                .array();
    }

    /** A chunk that was never written holds the dataset's fill value. */
    private byte[] unwritten() {
        byte[] bytes = new byte[bytesOf(chunk)];
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, dataset.getAddress());
        for (FillValueMessage message : header.getMessagesOfType(FillValueMessage.class)) {
            ByteBuffer fill = message.isFillValueDefined() ? message.getFillValue() : null;
            for (int at = 0; fill != null && at < bytes.length; at += type.bytes()) {
                fill.get(0, bytes, at, type.bytes());
            }
        }
        return bytes;
    }

    /** Readers move along the first axis, so they need the chunks of the place where they are, and of the next. */
    private long chunksToKeep() {
        double across = 1;
        for (int axis = 1; axis < shape.length; axis++) {
            across *= Math.ceil((double) shape[axis] / chunk[axis]);
        }
        double room = (double) CACHE_BYTES / type.bytes() / Box.elements(chunk);
        return (long) Math.min(
                Math.min(room, MAX_CACHED_CHUNKS),
                2 * across + Runtime.getRuntime().availableProcessors());
    }

    /** Whole fast axes and part of the next, so that a slab is one run of the file. */
    private int[] slab() {
        int[] slab = new int[shape.length];
        long room = SLAB_BYTES / type.bytes();
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            slab[axis] = (int) Math.max(1, Math.min(shape[axis], room));
            room /= Math.max(1, shape[axis]);
        }
        return slab;
    }

    private int bytesOf(int[] size) {
        return (int) (Box.elements(size) * type.bytes());
    }

    private void requireRoom(int[] size) {
        double bytes = Box.elements(size) * type.bytes();
        InputException.require(
                bytes > 0 && bytes <= Math.min(Integer.MAX_VALUE / 2, CACHE_BYTES),
                "%s of %s comes in blocks of %.0f MB, more than a quarter of Java's memory. Give Java more, or save the"
                        + " file with smaller chunks.",
                path(),
                file.path(),
                bytes / 1e6);
    }
}
