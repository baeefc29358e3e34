package markovj.motion.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.dsp.Images;
import markovj.motion.scan.Scan.Channel;
import org.jspecify.annotations.Nullable;

/** Learns from a few frames how one plane of a movie was recorded, and so makes its {@link Scan}. */
public final class Survey {
    /** Frames whose lighting is looked at. */
    private static final int GLANCES = 40;
    /** Pairs of frames whose noise is measured. */
    private static final int PAIRS = 16;

    private final Movie movie;
    private final int plane;
    private final Progress progress;

    public Survey(Movie movie, int plane, Progress progress) {
        this.movie = movie;
        this.plane = plane;
        this.progress = progress;
    }

    /** A scan of those of the given channels that show anything, with no line offset. */
    public Scan scan(int[] movieChannels, @Nullable Region region) {
        Field field = new Field(movie.shape().width(), movie.shape().height(), region);
        List<Channel> channels = new ArrayList<>();
        for (int index : movieChannels) {
            exposure(index)
                    .flatMap(exposure -> calibrate(index, exposure, field))
                    .ifPresent(channels::add);
        }
        InputException.require(
                !channels.isEmpty(),
                "There is nothing to track%s: the image is constant, or fewer than two frames show anything.",
                movie.shape().planes() > 1 ? " in plane " + (plane + 1) : "");
        return new Scan(movie, plane, channels, field, 0);
    }

    private Optional<Exposure> exposure(int channel) {
        int[] frames = Spread.indices(movie.shape().frames(), GLANCES);
        return Exposure.learn(Parallel.map(frames.length, i -> {
            progress.checkCancelled();
            float[] page = movie.read(movie.shape().page(channel, plane, frames[i]));
            return Glance.at(Images.fromPage(page, movie.shape().width()));
        }));
    }

    private Optional<Channel> calibrate(int channel, Exposure exposure, Field field) {
        Scan raw = new Scan(movie, plane, List.of(new Channel(channel, exposure, Detector.RAW)), field, 0);
        PhotonTransfer transfer = new PhotonTransfer(raw.width(), raw.height());
        Frame first = raw.newFrame();
        Frame second = raw.newFrame();
        int pairs = 0;
        for (int index : Spread.indices(raw.frames() - 1, GLANCES * PAIRS)) {
            progress.checkCancelled();
            if (pairs < PAIRS && raw.read(index, first).hasLines() && readNextLit(raw, index, second)) {
                transfer.add(first, second, 0);
                pairs++;
            }
        }
        return transfer.isEmpty()
                ? Optional.empty()
                : Optional.of(new Channel(channel, exposure, transfer.fit(exposure.black())));
    }

    /** A stimulus may spoil every other frame, so the partner is the next frame that shows something. */
    private static boolean readNextLit(Scan scan, int after, Frame frame) {
        for (int index = after + 1; index < Math.min(scan.frames(), after + PAIRS); index++) {
            if (scan.read(index, frame).hasLines()) {
                return true;
            }
        }
        return false;
    }
}
