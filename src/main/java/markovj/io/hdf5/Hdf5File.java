package markovj.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.links.SoftLink;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import markovj.data.InputException;
import markovj.io.raw.SharedFile;
import org.jspecify.annotations.Nullable;

/**
 * An open HDF5 file. Objects are named by their paths, such as {@code /acquisition/scan/data}. Links to other files
 * are not followed. Every failure is an {@link InputException}.
 */
public final class Hdf5File {
    private static final String SIGNATURE = "\u0089HDF\r\n\032\n";

    private final SharedFile file;
    private final HdfFile hdf;
    private final HdfBackingStorage storage;
    private long declaredSize;

    /** It stays open until the given file is closed. */
    public Hdf5File(SharedFile file) {
        this.file = file;
        hdf = guarded(() -> new HdfFile(file.path()));
        file.onClose(hdf::close);
        storage = new SharedStorage(file, hdf.getHdfBackingStorage());
        declaredSize = storage.getSuperblock().getEndOfFileAddress();
    }

    /** Whether the signature stands at byte 0, 512, 1024, ..., as it does in NWB and in MATLAB's version 7.3. */
    public static boolean isHdf5(SharedFile file) {
        for (long at = 0; at < file.size(); at = Math.max(512, 2 * at)) {
            if (file.has(at, SIGNATURE)) {
                return true;
            }
        }
        return false;
    }

    public Path path() {
        return file.path();
    }

    public boolean isNwb() {
        return text("/", "nwb_version").isPresent();
    }

    /** Whether the file is shorter than its header says. */
    public boolean isTruncated() {
        return declaredSize > file.size();
    }

    /** Every array of numbers that is not empty, in the order of their paths. */
    public List<Hdf5Array> arrays() {
        return guarded(() -> {
            List<Hdf5Array> arrays = new ArrayList<>();
            Set<Long> seen = new HashSet<>();
            Deque<Node> pending = new ArrayDeque<>(List.of(hdf));
            while (!pending.isEmpty()) {
                Node node = pending.remove();
                if (node.isLink() || !seen.add(node.getAddress())) {
                    continue;
                }
                if (node instanceof Group group) {
                    pending.addAll(group.getChildren().values());
                } else {
                    arrayOf(node).ifPresent(arrays::add);
                }
            }
            arrays.sort(Comparator.comparing(Hdf5Array::path));
            return arrays;
        });
    }

    /** The array of numbers at a path, if there is one. */
    public Optional<Hdf5Array> array(String path) {
        return guarded(() -> find(path).flatMap(this::arrayOf));
    }

    /** The texts in an attribute of the object at a path; none if either is missing. */
    public List<String> texts(String path, String attribute) {
        return values(path, attribute, value -> value instanceof String text ? text : null);
    }

    /** The first of those texts. */
    public Optional<String> text(String path, String attribute) {
        return texts(path, attribute).stream().findFirst();
    }

    /** The numbers in an attribute of the object at a path; none if either is missing. */
    public List<Double> numbers(String path, String attribute) {
        return values(path, attribute, value -> value instanceof Number number ? number.doubleValue() : null);
    }

    /** The first of those numbers. */
    public Optional<Double> number(String path, String attribute) {
        return numbers(path, attribute).stream().findFirst();
    }

    /** The number in a dataset that has no axes, if there is one at the path. */
    public Optional<Double> scalar(String path) {
        return guarded(() -> find(path)
                .map(node -> node instanceof Dataset dataset && dataset.isScalar() ? dataset.getData() : null)
                .map(data -> data instanceof Number number ? number.doubleValue() : null));
    }

    /** jHDF meets a damaged file with whatever unchecked exception comes first. */
    <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            throw refusal(e);
        }
    }

    private InputException refusal(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof InputException)) {
            cause = cause.getCause();
        }
        if (cause instanceof InputException known) {
            return known;
        }
        String state = file.size() < declaredSize
                ? " is truncated: it has " + file.size() + " of its " + declaredSize
                        + " bytes, and the index of its contents is lost. Copy it again."
                : " is damaged, or uses a part of HDF5 that cannot be read (" + cause.getMessage() + ").";
        return new InputException(path() + state, failure);
    }

    private Optional<Hdf5Array> arrayOf(Node node) {
        if (!(node instanceof Dataset listed) || listed.isScalar() || listed.getSize() <= 0) {
            return Optional.empty();
        }
        return Hdf5Array.typeOf(listed).map(type -> {
            ObjectHeader header = ObjectHeader.readObjectHeader(storage, node.getAddress());
            Dataset dataset = DatasetLoader.createDataset(storage, header, node.getName(), node.getParent());
            return new Hdf5Array(this, storage, dataset, type);
        });
    }

    private Optional<Node> find(String path) {
        Node node = hdf;
        for (String name : path.split("/", -1)) {
            if (!name.isEmpty()) {
                node = node instanceof Group group ? group.getChildren().get(name) : null;
                node = node instanceof SoftLink link && !link.isBrokenLink() ? link.getTarget() : node;
                if (node == null || node.isLink()) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(node).filter(found -> found.getHdfFile().equals(hdf));
    }

    private <T> List<T> values(String path, String attribute, Function<Object, @Nullable T> cast) {
        return guarded(() -> {
            List<T> values = new ArrayList<>();
            find(path)
                    .map(node -> node.getAttribute(attribute))
                    .map(Attribute::getData)
                    .ifPresent(data -> {
                        boolean many = data.getClass().isArray();
                        for (int i = 0; i < (many ? Array.getLength(data) : 1); i++) {
                            Optional.ofNullable(cast.apply(many ? Array.get(data, i) : data))
                                    .ifPresent(values::add);
                        }
                    });
            return values;
        });
    }
}
