package markovj.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.Movie;
import markovj.data.Plot;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.Table;

/**
 * A tutor's motif of harmonic syllables, and a pupil's copy with known edits. Each rendition has its own small
 * variations of pitch, length and loudness, and its own noise.
 *
 * @param swapped pairs of neighbouring syllables
 * @param pitch the pupil's, as a multiple of the tutor's
 */
public record SongSimulation(
        int syllables, int dropped, int inserted, int swapped, double pitch, double rate, long seed) {
    private static final double MARGIN_SECONDS = 0.05;
    private static final double RAMP_SECONDS = 0.005;

    /** Standard deviations between renditions, as shares. */
    private static final double PITCH_VARIATION = 0.01;

    private static final double TEMPO_VARIATION = 0.04;
    private static final double LOUDNESS_VARIATION = 0.1;

    /** Of full scale; the noise is some 40 dB below the syllables. */
    private static final double AMPLITUDE = 0.1;

    private static final double NOISE = 0.001;

    /** One type: a stack of harmonics that glides in pitch, under a resonance that glides too. */
    private record Syllable(
            String label,
            double seconds,
            double pause,
            double startHz,
            double endHz,
            double startPeakHz,
            double endPeakHz) {
        static Syllable draw(String label, Random random) {
            double start = 500 * Math.pow(4, random.nextDouble());
            return new Syllable(
                    label,
                    random.nextDouble(0.06, 0.18),
                    random.nextDouble(0.025, 0.06),
                    start,
                    start * random.nextDouble(0.6, 1.5),
                    random.nextDouble(1500, 7000),
                    random.nextDouble(1500, 7000));
        }
    }

    /**
     * The two songs, each with its true labels. The tutor's syllables are t1, t2, ..., and those inserted n1, n2, ....
     */
    public record Simulated(Song tutor, Song pupil) {
        /** A row for each syllable of the tutor, then for each that the pupil inserted. */
        public Table truth() {
            List<Label> sung = tutor.labels().orElseThrow().labels();
            List<Label> copied = pupil.labels().orElseThrow().labels();
            List<String> names = names();
            Table table = Table.ofRows(names.size())
                    .withTexts("label", names::get)
                    .withTexts(
                            "kind",
                            row -> row >= sung.size()
                                    ? "inserted"
                                    : find(copied, names.get(row)).isEmpty() ? "dropped" : "matched");
            return withTimes(withTimes(table, "tutor", sung, names), "pupil", copied, names);
        }

        /** The spectrogram of either song, as an image that can be aligned too. */
        public Movie spectrogram(Song song, Progress progress) {
            return sonogram(song, progress).toMovie();
        }

        public Figure toFigure(Progress progress) {
            Figure figure = Figure.titled("Simulate Songs");
            for (Song song : List.of(tutor, pupil)) {
                Plot plot = sonogram(song, progress).plot(song.name());
                for (String name : names()) {
                    Optional<Label> label = find(song.labels().orElseThrow().labels(), name);
                    plot = plot.withSpans(
                            name,
                            label.isPresent() ? 1 : 0,
                            span -> label.orElseThrow().onsetSeconds(),
                            span -> label.orElseThrow().offsetSeconds());
                }
                figure = figure.withRow(plot);
            }
            return figure;
        }

        private List<String> names() {
            return Stream.of(tutor, pupil)
                    .flatMap(song -> song.labels().orElseThrow().labels().stream())
                    .map(Label::text)
                    .distinct()
                    .toList();
        }

        private static Sonogram sonogram(Song song, Progress progress) {
            return Sonogram.of(song, Framing.DEFAULT.gridFor(List.of(song)), progress);
        }

        private static Table withTimes(Table table, String bird, List<Label> labels, List<String> names) {
            return table.withNumbers(
                            bird + "_onset_s",
                            row -> find(labels, names.get(row))
                                    .map(Label::onsetSeconds)
                                    .orElse(Double.NaN))
                    .withNumbers(
                            bird + "_offset_s",
                            row -> find(labels, names.get(row))
                                    .map(Label::offsetSeconds)
                                    .orElse(Double.NaN));
        }

        private static Optional<Label> find(List<Label> labels, String name) {
            return labels.stream().filter(label -> label.text().equals(name)).findFirst();
        }
    }

    public SongSimulation {
        InputException.require(
                Math.min(dropped, Math.min(inserted, swapped)) >= 0 && pitch > 0 && rate > 0,
                "The numbers of edits must not be negative, and the pitch and the rate must be above 0.");
        InputException.require(
                dropped + Math.max(1, 2 * swapped) <= syllables,
                "%d syllables are too few to drop %d and swap %d pairs. Raise syllables, or ask for fewer edits.",
                syllables,
                dropped,
                swapped);
    }

    public Simulated run(Progress progress) {
        Random random = new Random(seed);
        List<Syllable> motif = IntStream.rangeClosed(1, syllables)
                .mapToObj(number -> Syllable.draw("t" + number, random))
                .toList();
        List<Syllable> copy = edit(motif, random);
        Progress.Stage stage = progress.begin("Simulating songs", (long) motif.size() + copy.size());
        return new Simulated(sing("tutor", motif, 1, random, stage), sing("pupil", copy, pitch, random, stage));
    }

    private List<Syllable> edit(List<Syllable> motif, Random random) {
        List<Syllable> copy = new ArrayList<>(motif);
        for (int edit = 0; edit < dropped; edit++) {
            copy.remove(random.nextInt(copy.size()));
        }
        for (int edit = 0; edit < swapped; edit++) {
            // Each swap has a part of the motif to itself, so that none undoes another.
            int place = random.nextInt(edit * copy.size() / swapped, (edit + 1) * copy.size() / swapped - 1);
            Collections.swap(copy, place, place + 1);
        }
        for (int edit = 1; edit <= inserted; edit++) {
            copy.add(random.nextInt(copy.size() + 1), Syllable.draw("n" + edit, random));
        }
        return copy;
    }

    private Song sing(String name, List<Syllable> motif, double transposed, Random random, Progress.Stage stage) {
        List<Label> labels = new ArrayList<>();
        double time = MARGIN_SECONDS;
        for (Syllable syllable : motif) {
            double end = time + syllable.seconds() * vary(TEMPO_VARIATION, random);
            labels.add(new Label(time, end, syllable.label()));
            time = end + syllable.pause() * vary(TEMPO_VARIATION, random);
        }
        double[] sound = new double[(int) (rate * (labels.get(labels.size() - 1).offsetSeconds() + MARGIN_SECONDS))];
        for (int sample = 0; sample < sound.length; sample++) {
            sound[sample] = NOISE * random.nextGaussian();
        }
        for (int index = 0; index < motif.size(); index++) {
            stage.advance(1);
            double factor = transposed * vary(PITCH_VARIATION, random);
            add(motif.get(index), labels.get(index), factor, AMPLITUDE * vary(LOUDNESS_VARIATION, random), sound);
        }
        LabelTrack track = new LabelTrack(labels);
        return Song.of(name, Signal.of(sound).withRate(rate)).withLabels(() -> Optional.of(track));
    }

    private void add(Syllable syllable, Label place, double factor, double amplitude, double[] sound) {
        double seconds = place.offsetSeconds() - place.onsetSeconds();
        double phase = 0;
        for (int sample = (int) Math.ceil(place.onsetSeconds() * rate);
                sample < place.offsetSeconds() * rate;
                sample++) {
            double elapsed = sample / rate - place.onsetSeconds();
            double done = elapsed / seconds;
            double hz = factor * (syllable.startHz() + done * (syllable.endHz() - syllable.startHz()));
            double peak = factor * (syllable.startPeakHz() + done * (syllable.endPeakHz() - syllable.startPeakHz()));
            double envelope = amplitude * Math.min(1, Math.min(elapsed, seconds - elapsed) / RAMP_SECONDS);
            phase += 2 * Math.PI * hz / rate;
            for (int harmonic = 1; harmonic * hz < Math.min(rate / 2, 3 * peak); harmonic++) {
                double away = 4 * (harmonic * hz / peak - 1);
                sound[sample] += envelope * Math.sin(harmonic * phase) / (1 + away * away);
            }
        }
    }

    private static double vary(double deviation, Random random) {
        return Math.exp(deviation * random.nextGaussian());
    }
}
