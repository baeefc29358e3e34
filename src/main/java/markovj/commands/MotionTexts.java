package markovj.commands;

/** The descriptions of the options that Correct Motion and Apply Shifts share. */
final class MotionTexts {
    static final String INTERPOLATION = "How pixels are resampled; nearest keeps photon counts as they are";
    static final String FILL = "What pixels show that were not scanned: the nearest edge, the mean image, zero or NaN";
    static final String CROP = "Keeps only the area that every frame shows";

    private MotionTexts() {}
}
