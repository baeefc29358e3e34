package markovj.commands;

/** The descriptions that the song commands' options share. */
final class SongTexts {
    static final String STEP = "From one spectrum to the next; images and saved models bring their own";
    static final String MAX_FREQUENCY = "Unset, it is 10000, or less if a sampling rate requires it";

    private SongTexts() {}
}
