package markovj.io.hdf5;

import java.util.Optional;

/** The group of an NWB time series, which is timed by a rate or by a stamp for each sample. */
public record NwbSeries(Hdf5File file, String group) {
    /** Whether an array has the name of a series' data. */
    public static boolean isData(Hdf5Array array) {
        return array.path().endsWith("/data");
    }

    public boolean holdsImages() {
        return file.texts(group, "neurodata_type").stream()
                .anyMatch(type -> type.matches(".*(Photon|Image|Microscopy|Optical)Series"));
    }

    /** Samples a second. */
    public Optional<Double> rate() {
        return file.number(group + "/starting_time", "rate");
    }

    /** The time of the first sample of a series that has a rate. */
    public double startSeconds() {
        return file.scalar(group + "/starting_time").orElse(0.0);
    }

    /** In seconds. */
    public Optional<Hdf5Array> timestamps() {
        return file.array(group + "/timestamps");
    }
}
