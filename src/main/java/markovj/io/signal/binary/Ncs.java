package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import markovj.io.raw.SharedFile;
import markovj.io.time.Timeline;

/**
 * One channel of a Neuralynx recording: a text header, then records of a time stamp in microseconds, a channel number,
 * a rate, a count of valid samples, and room for 512 samples.
 */
final class Ncs {
    private static final int HEADER_BYTES = 16 << 10;
    private static final int SLOTS = 512;
    private static final int RECORD_HEAD = 20;
    private static final int RECORD_BYTES = RECORD_HEAD + 2 * SLOTS;
    private static final int RECORDS_PER_READ = 256;

    /** Older systems state a rate that is this far from their clock's, such as 32556 Hz for 32552 Hz. */
    private static final double RATE_TOLERANCE = 0.02;

    private final Source source;
    private final String header;
    private final long records;

    /** Takes a record that holds samples. */
    private interface Visitor {
        void visit(long index, long microseconds, int valid);
    }

    private Ncs(Source source) {
        this.source = source;
        header = Source.latin1(source.read(0, HEADER_BYTES), 0, HEADER_BYTES);
        long bytes = source.file().size() - HEADER_BYTES;
        records = bytes / RECORD_BYTES;
        source.require(
                field("FileType").orElse("CSC").matches("(?i)NCS|CSC")
                        && field("RecordSize").orElse("1044").equals("1044"),
                "is a Neuralynx file, but not a continuous channel (NCS).");
        source.require(bytes > 0, "holds no samples.");
        if (bytes % RECORD_BYTES != 0) {
            source.acceptTruncated("it ends inside record " + (records + 1), records);
        }
    }

    static boolean matches(SharedFile file) {
        return file.has(0, "######## Neuralynx");
    }

    static Signal read(Source source) {
        return new Ncs(source).signal();
    }

    private Signal signal() {
        double stated = source.checkRate(number("SamplingFrequency")
                .orElseGet(() -> (double) source.read(HEADER_BYTES + 12, 4).getInt()));
        Clock clock = new Clock(stated);
        scan(clock);
        source.require(clock.previousValid > 0, "holds no samples.");
        double rate = clock.rate();
        Layout layout = new Layout(rate);
        scan(layout);
        if (layout.breaks > 0) {
            source.progress()
                    .warn(source.path() + " has " + layout.breaks + " gap(s). Up to " + SLOTS
                            + " lost samples are read as missing; a longer gap begins a new sweep.");
        }
        Optional<Double> volts = number("ADBitVolts");
        double sign = field("InputInverted").orElse("").equalsIgnoreCase("true") ? -1 : 1;
        double scale = sign * volts.map(step -> 1e6 * step).orElse(1.0);
        Channel channel = new Channel(field("AcqEntName").orElse("channel_1"), volts.isPresent() ? "\u00B5V" : "");
        Signal slots = new Signal(
                List.of(channel),
                List.of(new Sweep(records * SLOTS, 0)),
                (sweep, first, count, channels, block) ->
                        List.of(block).forEach(values -> readSlots(first, count, scale, values)));
        return layout.timeline.arrange(slots).withRate(rate);
    }

    private void readSlots(long first, int count, double scale, double[] values) {
        for (int done = 0; done < count; ) {
            int skipped = (int) ((first + done) % SLOTS);
            int length = Math.min(count - done, RECORDS_PER_READ * SLOTS - skipped);
            ByteBuffer buffer = readRecords((first + done) / SLOTS, (skipped + length + SLOTS - 1) / SLOTS);
            for (int slot = skipped; slot < skipped + length; slot++) {
                values[done++] = scale * buffer.getShort(slot / SLOTS * RECORD_BYTES + RECORD_HEAD + slot % SLOTS * 2);
            }
        }
    }

    private void scan(Visitor visitor) {
        Progress.Stage stage =
                source.progress().begin("Reading " + source.path().getFileName(), records);
        for (long first = 0; first < records; first += RECORDS_PER_READ) {
            int count = (int) Math.min(RECORDS_PER_READ, records - first);
            ByteBuffer buffer = readRecords(first, count);
            for (int i = 0; i < count; i++) {
                int valid = buffer.getInt(i * RECORD_BYTES + 16);
                source.require(
                        valid >= 0 && valid <= SLOTS, "is damaged: record %d has %d samples.", first + i + 1, valid);
                if (valid > 0) {
                    visitor.visit(first + i, buffer.getLong(i * RECORD_BYTES), valid);
                }
            }
            stage.advance(count);
        }
    }

    private ByteBuffer readRecords(long first, int count) {
        return source.read(HEADER_BYTES + first * RECORD_BYTES, count * RECORD_BYTES);
    }

    private Optional<String> field(String key) {
        return Pattern.compile("(?m)^[ \\t]*-" + key + "[ \\t]+\"?([^\"\\r\\n]+)")
                .matcher(header)
                .results()
                .findFirst()
                .map(match -> match.group(1).strip());
    }

    private Optional<Double> number(String key) {
        return field(key).map(text -> {
            source.require(
                    text.matches("\\d{1,40}(\\.\\d*)?([eE][-+]?0?\\d{1,2})?"),
                    "is damaged: its %s is \"%s\".",
                    key,
                    text);
            return Double.valueOf(text);
        });
    }

    /** Measures the rate over the full records that follow each other without a gap. */
    private static final class Clock implements Visitor {
        private final double stated;
        private long previous;
        private int previousValid;
        private double microseconds;
        private long samples;
        private long stretches = 1;
        private double usualStep;

        Clock(double stated) {
            this.stated = stated;
        }

        @Override
        public void visit(long index, long stamp, int valid) {
            double step = (double) (stamp - previous);
            double sample = 1e6 / stated;
            if (previousValid == SLOTS && usualStep == 0 && Math.abs(step / sample / SLOTS - 1) < RATE_TOLERANCE) {
                usualStep = step;
            }
            if (previousValid == SLOTS && usualStep > 0 && Math.abs(step - usualStep) < sample / 2) {
                microseconds += step;
                samples += SLOTS;
            } else if (previousValid > 0) {
                stretches++;
            }
            previous = stamp;
            previousValid = valid;
        }

        /** The stated rate, unless the stamps differ from it by more than their rounding and a part in a million. */
        double rate() {
            double excess = Math.abs(microseconds - 1e6 * (double) samples / stated);
            return excess <= 2.0 * (double) stretches + 1e-6 * microseconds
                    ? stated
                    : 1e6 * (double) samples / microseconds;
        }
    }

    /** Places each record by its stamp. Time counts from the first, since the clock may count from 1970. */
    private final class Layout implements Visitor {
        private final Timeline timeline = new Timeline();
        private final double rate;
        private long origin;
        private long previous;
        private int previousValid;
        private int breaks;

        Layout(double rate) {
            this.rate = rate;
        }

        @Override
        public void visit(long index, long stamp, int valid) {
            boolean first = previousValid == 0;
            origin = first ? stamp : origin;
            long missing = Math.round((double) (stamp - previous) * rate / 1e6 - previousValid);
            boolean follows = !first && missing >= 0 && missing <= SLOTS;
            if (!follows) {
                timeline.beginSweep((double) (stamp - origin) / 1e6);
            }
            if (!first && missing != 0) {
                source.checkSweeps(++breaks);
            }
            timeline.append(follows ? missing : 0, index * SLOTS, valid);
            previous = stamp;
            previousValid = valid;
        }
    }
}
