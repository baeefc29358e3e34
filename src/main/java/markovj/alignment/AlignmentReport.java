package markovj.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import markovj.alignment.SongAlignment.Fate;
import markovj.alignment.SongAlignment.Match;
import markovj.alignment.SongAlignment.Span;
import markovj.alignment.SongAlignment.Stretch;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.Picture;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Subsets;

/** The figure of Align Songs. */
final class AlignmentReport {
    /** More links than this would merge into a wash. */
    private static final int MAX_LINKS = 120;

    private AlignmentReport() {}

    static Figure of(SongComparison comparison, int firsts) {
        SongAlignment pair = comparison.closest();
        Sonogram first = pair.first();
        Sonogram second = pair.second();
        double left = first.position(-0.5);
        double right = Math.max(first.position(first.frames() - 0.5), second.position(second.frames() - 0.5));
        List<Span> dropped =
                pair.stretches(Fate.DROPPED).stream().map(Stretch::first).toList();
        List<Span> inserted =
                pair.stretches(Fate.INSERTED).stream().map(Stretch::second).toList();
        boolean several = comparison.alignments().size() > 1;
        Figure figure = Figure.titled(String.format(
                        Locale.ROOT,
                        "Align Songs: %ssimilarity %.2f nats a frame, %.0f%% of the first song matched",
                        several ? "the closest pair, " : "",
                        pair.similarity(),
                        100 * pair.firstMatchedShare()))
                .withRow(shaded(first, "First: ", "dropped", dropped).withXRange(left, right))
                .withRow(links(pair).withXRange(left, right))
                .withRow(shaded(second, "Second: ", "inserted", inserted).withXRange(left, right));
        return several
                ? figure.withRow(path(pair), posteriors(pair), matrix(comparison.alignments(), firsts))
                : figure.withRow(path(pair), posteriors(pair));
    }

    private static Plot shaded(Sonogram song, String role, String fate, List<Span> spans) {
        return song.plot(role + song.name())
                .withSpans(
                        fate,
                        spans.size(),
                        span -> song.position(spans.get(span).from() - 0.5),
                        span -> song.position(spans.get(span).to() - 0.5));
    }

    private static Plot links(SongAlignment pair) {
        Plot plot = Plot.of("Matched frames", "Time (" + pair.first().unit() + ")", "Second (0) to first (1)");
        for (Match match : Subsets.even(pair.matches(), MAX_LINKS)) {
            double[] ends = {
                pair.second().position(match.secondFrame()), pair.first().position(match.firstFrame())
            };
            plot = plot.withLine("", Series.of(ends, new double[] {0, 1}));
        }
        return plot.withYRange(0, 1);
    }

    private static Plot path(SongAlignment pair) {
        Sonogram first = pair.first();
        Sonogram second = pair.second();
        return Plot.of("Best path", "Second song (" + second.unit() + ")", "First song (" + first.unit() + ")")
                .withLine("", alongSecond(pair, match -> first.position(match.firstFrame())))
                .withXRange(second.position(0), second.position(second.frames()))
                .withYRange(first.position(0), first.position(first.frames()));
    }

    private static Plot posteriors(SongAlignment pair) {
        Sonogram second = pair.second();
        return Plot.of("Probability of each match", "Second song (" + second.unit() + ")", "Posterior")
                .withLine("", alongSecond(pair, Match::posterior))
                .withXRange(second.position(0), second.position(second.frames()))
                .withYRange(0, 1);
    }

    /** A value for each match, with a break between stretches. */
    private static Series alongSecond(SongAlignment pair, ToDoubleFunction<Match> value) {
        List<Match> matches = pair.matches();
        List<double[]> points = new ArrayList<>();
        for (int index = 0; index < matches.size(); index++) {
            Match match = matches.get(index);
            if (index > 0 && !SongAlignment.continues(matches.get(index - 1), match)) {
                points.add(new double[] {Double.NaN, Double.NaN});
            }
            points.add(new double[] {pair.second().position(match.secondFrame()), value.applyAsDouble(match)});
        }
        return new Series(points.size(), point -> points.get(point)[0], point -> points.get(point)[1]);
    }

    private static Plot matrix(List<SongAlignment> pairs, int firsts) {
        int seconds = pairs.size() / firsts;
        float[] pixels = new float[pairs.size()];
        for (int pair = 0; pair < pixels.length; pair++) {
            pixels[(firsts - 1 - pair / seconds) * seconds + pair % seconds] =
                    (float) pairs.get(pair).similarity();
        }
        Picture picture = Picture.of("", seconds, firsts, pixels);
        String title = String.format(Locale.ROOT, "Similarity, %.2f (white) to %.2f", picture.black(), picture.white());
        return Plot.of(title, "Second song, in name order", "First song")
                .withImage(picture.inverted(), 0.5, seconds + 0.5, 0.5, firsts + 0.5);
    }
}
