package markovj.io.movie;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;
import markovj.io.movie.header.Header;
import markovj.io.movie.header.Layout;

/** Makes a movie of TIFFs: one file, a sequence of files, or a sequence for each channel. */
final class TiffMovie {
    private final Source source;
    private final List<TiffSequence> sequences;
    private final TiffPart first;
    private final Optional<Path> truncated;
    private final int storedPages;

    /** Takes the files of each channel, or one list if the channels are not in files of their own. */
    TiffMovie(Source source, List<List<Path>> paths, OpenFiles files) {
        this.source = source;
        Progress progress = source.progress();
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
                .or(() -> uneven ? Optional.of(source.path()) : Optional.empty());
    }

    /** The movie with the axes that the header of its first file gives. */
    Movie stored() {
        return stored(new Header(first.layout(), first.header().calibration()));
    }

    /** The movie with the axes and scale that are given for each sequence of files. */
    Movie stored(Header header) {
        Layout layout = layout(header.layout());
        int frames = wholeFrames(layout);
        int split = sequences.size();
        MovieShape shape = new MovieShape(
                first.format().width(), first.format().height(), layout.channels() * split, layout.planes(), frames);
        source.warnIfRounded(first.format().type());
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

    /** The header's layout for the joined files, unless the user or the number of pages contradicts it. */
    private Layout layout(Layout said) {
        if (said.countsFrames()) {
            return Layout.interleaved(said.channels(), said.planes(), 0);
        }
        if (source.options().planes() > 0 && source.options().planes() != said.planes()) {
            return Layout.interleaved(said.channels(), 1, 0);
        }
        if (said.pagesPerFrame() > 1 && said.framesWithin(storedPages) == 0 && truncated.isEmpty()) {
            source.progress()
                    .warn(source.path() + " has too few pages for the " + said.channels() + " channels and "
                            + said.planes() + " planes that its header gives, and is read as one plane.");
            return Layout.interleaved(storedPages % said.channels() == 0 ? said.channels() : 1, 1, 0);
        }
        return said;
    }

    private int wholeFrames(Layout layout) {
        int frames = layout.framesWithin(storedPages);
        if (truncated.isEmpty()) {
            int spare = storedPages - frames * layout.pagesPerFrame();
            if (spare > 0) {
                source.progress()
                        .warn(spare + " pages of " + source.path()
                                + " belong to frames that were not finished, and are left out.");
            }
            return frames;
        }
        // Whole frames are those of the axes that the user asks for.
        MovieReadOptions options = source.options();
        long channels = options.channels() > 0 ? options.channels() : (long) layout.channels() * sequences.size();
        long asked = channels * (options.planes() > 0 ? options.planes() : layout.planes());
        long perFrame = (long) layout.pagesPerFrame() * sequences.size();
        long whole = frames * perFrame / asked;
        Path cut = truncated.get();
        String sign = Files.isDirectory(cut) ? "one channel ends before another." : "it ends before its last page.";
        source.acceptTruncated(cut + " is truncated: " + sign, whole);
        return (int) (whole * asked / perFrame);
    }
}
