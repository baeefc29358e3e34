package markovj.io.signal.binary;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.io.raw.SharedFile;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * MAT files of versions 5 to 7. Their variables are compressed as wholes, so large ones are expanded into temporary
 * files and mapped, which keeps them out of Java's heap.
 */
final class Matlab implements BufferAllocator {
    private static final int MAX_HEAP_BYTES = 4 << 20;

    /** Deflate expands by at most 1032 to 1, and a character may take two bytes in memory. */
    private static final int MAX_EXPANSION = 2 * 1032;

    private static final Set<MatlabType> SKIPPED = Set.of(MatlabType.Sparse, MatlabType.Character, MatlabType.Function);

    private final Source source;
    private final List<Variable> variables = new ArrayList<>();

    private Matlab(Source source) {
        this.source = source;
    }

    static boolean matches(SharedFile file) {
        return file.has(124, "\0\1IM") || file.has(124, "\1\0MI");
    }

    static Signal read(Source source) {
        List<Variable> variables = new Matlab(source).load();
        return VariableTimes.read(source, variables, Variable.choose(source, variables), Optional.empty());
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        source.require(bytes >= 0 && bytes / MAX_EXPANSION <= source.file().size(), "declares an impossible size");
        if (bytes <= MAX_HEAP_BYTES) {
            return ByteBuffer.allocate(bytes);
        }
        try (FileChannel scratch =
                FileChannel.open(Files.createTempFile("markovj", ".mat"), READ, WRITE, DELETE_ON_CLOSE)) {
            return scratch.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The garbage collector frees both kinds of buffer.
    }

    private List<Variable> load() {
        try (us.hebi.matlab.mat.types.Source bytes =
                Sources.openStreamingFile(source.path().toFile())) {
            Mat5.newReader(bytes)
                    .setBufferAllocator(this)
                    .setMaxInflateBufferSize(1 << 16)
                    .setEntryFilter(entry -> !entry.isComplex() && !SKIPPED.contains(entry.getType()))
                    .disableSubsystemProcessing()
                    .readMat()
                    .getEntries()
                    .forEach(entry -> collect("", entry.getName(), entry.getValue()));
            return variables;
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            // The library allocates what a damaged file declares, and fails with whatever comes first.
            throw new InputException(
                    source.path() + " is truncated or damaged, or needs more memory or temporary space than there is."
                            + " Save the signal alone, with save -v7 or -v7.3.",
                    failure);
        }
    }

    private void collect(String parent, String name, Array array) {
        String path = parent + name;
        if (array instanceof Matrix matrix && isReal(matrix)) {
            long[] shape = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
            // An array that is shorter than its size says fails here, where that is explained.
            matrix.getDouble(matrix.getNumElements() - 1);
            variables.add(new Variable(path, parent, shape, axes -> signal(name, matrix, shape, axes)));
        } else if (array instanceof Struct struct) {
            for (int i = 0;
                    i < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    i++) {
                String element = struct.getNumElements() == 1 ? path + "." : path + "(" + (i + 1) + ").";
                for (String field : struct.getFieldNames()) {
                    collect(element, field, struct.get(field, i));
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                collect(parent, name + "{" + (i + 1) + "}", cell.get(i));
            }
        }
    }

    private static boolean isReal(Matrix matrix) {
        return !(matrix instanceof Sparse) && !matrix.isComplex() && matrix.getNumElements() > 0;
    }

    private Signal signal(String name, Matrix matrix, long[] shape, Axes axes) {
        long[] strides = Axes.strides(shape, true);
        long step = strides[axes.sample()];
        return axes.signal(source, new Signal.Channel(name, ""), shape, (sweep, first, count, channels, block) -> {
            // The library promises no safety for several threads.
            synchronized (matrix) {
                for (int i = 0; i < channels.length; i++) {
                    long start = sweep * Axes.along(strides, axes.sweep())
                            + channels[i] * Axes.along(strides, axes.channel());
                    for (int sample = 0; sample < count; sample++) {
                        block[i][sample] = matrix.getDouble((int) (start + (first + sample) * step));
                    }
                }
            }
        });
    }
}
