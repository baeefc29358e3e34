package markovj.io.movie;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;

/** Makes a movie of TIFFs: one file, a sequence of files, or a sequence for each channel. */
final class TiffMovie {
    private final Path source;
    private final List<TiffSequence> sequences;
    private final TiffPart first;
    private final Optional<Path> truncated;
    private final int storedPages;
    private final Progress progress;

    /** Takes the files of each channel, or one list if the channels are not in files of their own. */
    TiffMovie(Path source, List<List<Path>> paths, OpenFiles files, Progress progress) {
        this.source = source;
        this.progress = progress;
        int count = paths.stream().mapToInt(List::size).sum();
        Progress.Stage stage = count > 1 ? progress.begin("Opening " + count + " files", count) : steps -> {};
        sequences = paths.stream()
                .map(own -> new TiffSequence(own, files, progress, stage))
                .toList();
        first = sequences.get(0).first();
        sequences.forEach(sequence -> TiffSequence.requireAlike(first, sequence.first()));
        storedPages = sequences.stream().mapToInt(TiffSequence::pages).min().orElseThrow();
        boolean uneven = sequences.stream().anyMatch(sequence -> sequence.pages() > storedPages);
        truncated = sequences.stream()
                .flatMap(sequence -> sequence.truncated().stream())
                .findFirst()
                .or(() -> uneven ? Optional.of(source) : Optional.empty());
    }

    /** The movie with the axes that the header of its first file gives. */
    Movie stored(MovieReadOptions options) {
        return stored(new Header(first.layout(), first.header().calibration()), options);
    }

    /** The movie with the axes and scale that are given for each sequence of files. */
    Movie stored(Header header, MovieReadOptions options) {
        Layout layout = layout(header.layout(), options);
        int frames = wholeFrames(layout, options);
        int split = sequences.size();
        MovieShape shape = new MovieShape(
                first.format().width(), first.format().height(), layout.channels() * split, layout.planes(), frames);
        MovieFiles.warnIfRounded(first.format().type(), source, progress);
        boolean asSaid = layout.planes() == header.layout().planes();
        Movie movie = new Movie(
                shape,
                first.type(),
                (page, pixels) -> sequences
                        .get(page % split)
                        .read((int) layout.storedPage().applyAsLong(page / split), pixels));
        return MovieAxes.withProperties(movie, first.properties())
                .withCalibration(
                        asSaid ? header.calibration() : header.calibration().withFrameSeconds(0));
    }

    private Layout layout(Layout said, MovieReadOptions options) {
        if (said.frames() > 0) {
            return Layout.interleaved(said.channels(), said.planes(), 0);
        }
        if (options.planes() > 0 && options.planes() != said.planes()) {
            return Layout.interleaved(said.channels(), 1, 0);
        }
        if (said.pagesPerFrame() > 1 && said.framesWithin(storedPages) == 0 && truncated.isEmpty()) {
            progress.warn(source + " has too few pages for the " + said.channels() + " channels and " + said.planes()
                    + " planes that its header gives, and is read as one plane.");
            return Layout.interleaved(storedPages % said.channels() == 0 ? said.channels() : 1, 1, 0);
        }
        return said;
    }

    private int wholeFrames(Layout layout, MovieReadOptions options) {
        int frames = layout.framesWithin(storedPages);
        if (truncated.isEmpty()) {
            int spare = storedPages - frames * layout.pagesPerFrame();
            if (spare > 0) {
                progress.warn(
                        spare + " pages of " + source + " belong to frames that were not finished, and are left out.");
            }
            return frames;
        }
        long channels = options.channels() > 0 ? options.channels() : (long) layout.channels() * sequences.size();
        long asked = channels * (options.planes() > 0 ? options.planes() : layout.planes());
        long perFrame = (long) layout.pagesPerFrame() * sequences.size();
        long whole = frames * perFrame / asked;
        Path cut = truncated.get();
        String sign = Files.isDirectory(cut) ? "one channel ends before another." : "it ends before its last page.";
        MovieFiles.acceptTruncated(cut + " is truncated: " + sign, whole, options, progress);
        return (int) (whole * asked / perFrame);
    }
}
