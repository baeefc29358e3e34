package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.alignment.SongSimulation;
import markovj.alignment.SongSimulation.Simulated;
import markovj.data.LabelTrack;
import markovj.data.Movie;
import markovj.data.Song;
import markovj.data.Table;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes songs to try the commands of Alignment on. */
@Plugin(
        type = Command.class,
        name = "simulate-songs",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Samples>Simulate Songs...",
        description = "Makes a tutor's song and a pupil's copy with known edits.")
public final class SimulateSongs extends AnalysisCommand {
    @Parameter(label = "Syllables", min = "1", max = "500", description = "In the tutor's song")
    private int syllables = 6;

    @Parameter(label = "Dropped", min = "0", max = "500", description = "Syllables that the pupil leaves out")
    private int dropped = 1;

    @Parameter(label = "Inserted", min = "0", max = "500", description = "Syllables that the pupil makes up")
    private int inserted = 1;

    @Parameter(
            label = "Swapped",
            min = "0",
            max = "250",
            description = "Pairs of neighbours that the pupil sings in reverse order")
    private int swapped = 0;

    @Parameter(label = "Pitch", min = "0.5", max = "2", description = "The pupil's, as a multiple of the tutor's")
    private double pitch = 1;

    @Parameter(label = "Sampling rate (Hz)", min = "16000", max = "192000", description = "Of both sounds")
    private int rate = 44_100;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Tutor's spectrogram",
            description = "In decibels; Align Songs takes it as it does a sound")
    private Movie tutorSpectrogram;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Pupil's spectrogram", description = "The same for the pupil")
    private Movie pupilSpectrogram;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "True edits",
            description = "A row for each syllable, with its times in each song")
    private Table truth;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Tutor", description = "The sound")
    private Song tutor;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Pupil", description = "The sound")
    private Song pupil;

    @Keep
    @Named("tutor")
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Tutor's labels",
            description = "The true syllables, as an Audacity label track")
    private LabelTrack tutorLabels;

    @Keep
    @Named("pupil")
    @Parameter(type = ItemIO.OUTPUT, label = "Pupil's labels", description = "The same for the pupil")
    private LabelTrack pupilLabels;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Pairs",
            description = "Names the two sounds, for Train Song Model, which needs a copy with no edits")
    private Table pairs;

    @Override
    public void run() {
        Simulated songs =
                new SongSimulation(syllables, dropped, inserted, swapped, pitch, rate, seed()).run(progress());
        tutor = songs.tutor();
        pupil = songs.pupil();
        tutorSpectrogram = songs.spectrogram(tutor, progress());
        pupilSpectrogram = songs.spectrogram(pupil, progress());
        truth = songs.truth();
        tutorLabels = tutor.labels().orElseThrow();
        pupilLabels = pupil.labels().orElseThrow();
        pairs = Table.ofRows(1).withTexts("first", row -> "tutor.wav").withTexts("second", row -> "pupil.wav");
        summarize("tutor_syllables", tutorLabels.labels().size());
        summarize("pupil_syllables", pupilLabels.labels().size());
        report(songs.toFigure(progress()));
    }
}
