package dev.exposurefusion.api;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.internal.shared.RoundedLuma;
import java.util.List;

/** Questions about a list of frames that show one scene. */
public final class Brackets {
    private static final int SAMPLES_A_SIDE = 96;

    private Brackets() {}

    /**
     * Checks that there is a frame and that all have one size.
     *
     * @throws InvalidInputException naming the frames that differ
     */
    public static void requireSameSize(List<Image> frames) {
        if (frames.isEmpty()) {
            throw new InvalidInputException("no frames were given; a bracket needs at least one");
        }
        Image first = frames.get(0);
        for (int i = 1; i < frames.size(); i++) {
            Image frame = frames.get(i);
            if (frame.width() != first.width() || frame.height() != first.height()) {
                throw new InvalidInputException(
                                Reason.DIFFERENT_SIZES,
                                nameOf(frames, i) + " is " + frame.width() + " x " + frame.height()
                                        + " but " + nameOf(frames, 0) + " is " + first.width() + " x " + first.height()
                                        + "; the frames of a bracket must all be the same size")
                        .inFrame(i);
            }
        }
    }

    /** Returns what messages call a frame: the name in its metadata, or else "frame 1" for index 0. */
    public static String nameOf(List<Image> frames, int index) {
        return frames.get(index).metadata().name().orElse("frame " + (index + 1));
    }

    /** Returns the index of the frame that shows most of the scene in mid tones: the default reference frame. */
    public static int bestExposed(List<Image> frames) {
        requireSameSize(frames);
        int best = 0;
        double highest = -1;
        for (int i = 0; i < frames.size(); i++) {
            double share = midTones(frames.get(i));
            if (share > highest) {
                best = i;
                highest = share;
            }
        }
        return best;
    }

    private static double midTones(Image frame) {
        int columns = Math.min(frame.width(), SAMPLES_A_SIDE);
        int rows = Math.min(frame.height(), SAMPLES_A_SIDE);
        Image mask = frame.mask().orElse(null);
        double sum = 0;
        for (int j = 0; j < rows; j++) {
            int y = (int) ((j + 0.5) * frame.height() / rows);
            for (int i = 0; i < columns; i++) {
                int x = (int) ((i + 0.5) * frame.width() / columns);
                double luma = frame.channels() == 1
                        ? frame.sample(0, x, y)
                        : RoundedLuma.of(frame.sample(0, x, y), frame.sample(1, x, y), frame.sample(2, x, y));
                double midness = 4 * luma * (1 - luma);
                if (midness > 0) {
                    sum += midness * (mask == null ? 1 : mask.sample(0, x, y));
                }
            }
        }
        return sum;
    }
}
