package markovj.motion;

import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Region;
import org.jspecify.annotations.Nullable;

/**
 * What a user may want to decide about a {@link MotionCorrection}. Start from {@link #DEFAULTS}.
 *
 * @param maxShiftPixels the largest shift along either axis, or 0 for a quarter of the frame
 * @param referenceChannel the channel to track, counted from 1, or 0 for all of them together
 * @param reference the image to align to, with a page for each plane, or null to learn one from the movie
 * @param region the part of the frame to track, or null for all of it
 * @param removeLineOffset whether to look for the offset between the odd and even lines of a bidirectional scan
 */
public record MotionOptions(
        double maxShiftPixels,
        MotionModel model,
        int referenceChannel,
        @Nullable Movie reference,
        @Nullable Region region,
        boolean removeLineOffset) {

    public static final MotionOptions DEFAULTS = new MotionOptions(0, MotionModel.AUTO, 0, null, null, true);

    public MotionOptions {
        InputException.require(maxShiftPixels >= 0, "The largest shift must be 0 or more, not %s.", maxShiftPixels);
        InputException.require(
                referenceChannel >= 0, "The reference channel must be 0 or more, not %d.", referenceChannel);
    }

    public MotionOptions withMaxShiftPixels(double pixels) {
        return new MotionOptions(pixels, model, referenceChannel, reference, region, removeLineOffset);
    }

    public MotionOptions withModel(MotionModel other) {
        return new MotionOptions(maxShiftPixels, other, referenceChannel, reference, region, removeLineOffset);
    }

    public MotionOptions withReferenceChannel(int channel) {
        return new MotionOptions(maxShiftPixels, model, channel, reference, region, removeLineOffset);
    }

    public MotionOptions withReference(@Nullable Movie image) {
        return new MotionOptions(maxShiftPixels, model, referenceChannel, image, region, removeLineOffset);
    }

    public MotionOptions withRegion(@Nullable Region other) {
        return new MotionOptions(maxShiftPixels, model, referenceChannel, reference, other, removeLineOffset);
    }

    public MotionOptions withRemoveLineOffset(boolean remove) {
        return new MotionOptions(maxShiftPixels, model, referenceChannel, reference, region, remove);
    }
}
