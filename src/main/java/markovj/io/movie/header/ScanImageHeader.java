package markovj.io.movie.header;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Calibration;
import markovj.io.tiff.TiffNotes;

/**
 * ScanImage's settings, as lines of MATLAB assignments. They stand in the description until 2015 and in the software
 * field since, and most have changed their names over the versions: each list of names below begins with the newest.
 */
final class ScanImageHeader {
    private static final Pattern SETTING =
            Pattern.compile("(?m)^(?:state\\.acq|scanimage\\.SI\\d?|SI)\\.([\\w.]++) *+= *+(.*)$");

    private final Map<String, String> settings = new HashMap<>();

    private ScanImageHeader(String text) {
        for (Matcher line = SETTING.matcher(text); line.find(); ) {
            settings.put(line.group(1), line.group(2).strip());
        }
    }

    static Optional<Header> read(TiffNotes notes, Calibration resolution) {
        ScanImageHeader header = new ScanImageHeader(notes.description() + "\n" + notes.software());
        return header.settings.isEmpty() ? Optional.empty() : Optional.of(header.toHeader(resolution));
    }

    private Header toHeader(Calibration resolution) {
        int channels = channels();
        int averaged = count("hScan2D.logAverageFactor", "acqNumAveragedFrames", "numAvgFramesSave");
        String mode = text("hStackManager.stackMode");
        boolean fast = mode.isEmpty() ? isOn("hFastZ.enable", "fastZEnable") : mode.contains("fast");
        int slices = isOff("hStackManager.enable")
                ? 1
                : count(
                        "hStackManager.actualNumSlices",
                        "hStackManager.numSlices",
                        "stackNumSlices",
                        "numberOfZSlices");
        // A stack takes some frames of one plane, then moves to the next. A fast stack as a rule takes one.
        int perSlice = fast && !text("hStackManager.numFramesPerVolume").isEmpty()
                ? count("hStackManager.numFramesPerVolume") / slices
                : count("hStackManager.framesPerSlice", "acqNumFrames", "numberOfFrames");
        int repeats = slices > 1 ? Math.max(1, perSlice / averaged) : 1;
        int flyback = fast && slices > 1 ? flybackFrames() : 0;
        int planes = repeats > 1 ? slices : slices + flyback;
        Layout layout = new Layout(channels, planes, 0, page -> {
            long frame = page / channels / planes;
            long volume = frame / repeats * ((long) slices * repeats + flyback);
            return (volume + (long) (page / channels % planes) * repeats + frame % repeats) * channels
                    + page % channels;
        });
        double rate = number("hRoiManager.scanFrameRate", "scanFrameRate", "frameRate");
        double period = Double.isNaN(rate) ? number("hRoiManager.scanFramePeriod", "scanFramePeriod") : 1 / rate;
        double step = Math.abs(number("hStackManager.stackZStepSize", "stackZStepSize", "zStepSize"));
        return new Header(
                layout,
                Units.calibration(
                        resolution.pixelWidth(),
                        resolution.pixelHeight(),
                        planes > 1 && !resolution.equals(Calibration.NONE) ? step : 1,
                        resolution.unit(),
                        period * averaged * (fast && repeats == 1 ? planes : 1)));
    }

    /** The saved channels are listed, as in {@code [1;2]}; version 3 counts them. */
    private int channels() {
        long listed = Arrays.stream(
                        text("hChannels.channelSave", "channelsSave").split("\\D+"))
                .filter(channel -> !channel.isEmpty())
                .count();
        return listed > 0 ? (int) listed : count("numberOfChannelsSave");
    }

    /** Frames that are scanned while the objective returns are saved with the rest, and are kept as further planes. */
    private int flybackFrames() {
        double spare =
                number("hStackManager.numFramesPerVolumeWithFlyback") - number("hStackManager.numFramesPerVolume");
        if (spare >= 0) {
            return (int) spare;
        }
        double frames = number("hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames");
        return frames > 0 && !isOff("hFastZ.discardFlybackFrames", "fastZDiscardFlybackFrames") ? (int) frames : 0;
    }

    private boolean isOn(String... names) {
        return text(names).matches("true|1");
    }

    private boolean isOff(String... names) {
        return text(names).matches("false|0");
    }

    /** At least 1, and 1 for {@code Inf} or a missing setting. */
    private int count(String... names) {
        return Math.max(1, (int) number(names));
    }

    private double number(String... names) {
        return Units.number(text(names));
    }

    private String text(String... names) {
        return Arrays.stream(names)
                .map(name -> settings.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty() && !value.equals("[]"))
                .findFirst()
                .orElse("");
    }
}
