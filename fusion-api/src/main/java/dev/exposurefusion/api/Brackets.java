package dev.exposurefusion.api;

import dev.exposurefusion.api.FusionException.Reason;
import java.util.Comparator;
import java.util.List;

/** Questions about a list of frames that show one scene. */
public final class Brackets {
    private static final int SAMPLES_A_SIDE = 96;

    /** The share by which a frame's tones vary with noise, and with where the samples fall when a pixel is cropped. */
    private static final double TIE = 0.005;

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

    /**
     * Returns the index of the frame that shows most of the scene in mid tones: the default reference frame. Of frames that all but
     * tie, it is the brightest; and of several shots of that exposure, the last.
     */
    public static int bestExposed(List<Image> frames) {
        requireSameSize(frames);
        List<Tones> all = frames.stream().map(Brackets::tones).toList();
        double most = all.stream().mapToDouble(Tones::mid).max().orElseThrow();
        Tones best = all.stream()
                .filter(tones -> tones.mid >= (1 - TIE) * most)
                .max(Comparator.comparingDouble(Tones::light))
                .orElse(all.get(0));
        return all.indexOf(all.stream()
                .filter(best::isRepeatedBy)
                .reduce((earlier, later) -> later)
                .orElse(best));
    }

    /** A frame's sums of mid tones and of luma. */
    private record Tones(double mid, double light) {
        boolean isRepeatedBy(Tones other) {
            return Math.abs(other.mid - mid) <= TIE * mid && Math.abs(other.light - light) <= TIE * light;
        }
    }

    private static Tones tones(Image frame) {
        int columns = Math.min(frame.width(), SAMPLES_A_SIDE);
        int rows = Math.min(frame.height(), SAMPLES_A_SIDE);
        Image mask = frame.mask().orElse(null);
        double sum = 0;
        double light = 0;
        for (int j = 0; j < rows; j++) {
            int y = (int) ((j + 0.5) * frame.height() / rows);
            for (int i = 0; i < columns; i++) {
                int x = (int) ((i + 0.5) * frame.width() / columns);
                double luma = frame.channels() == 1
                        ? frame.sample(0, x, y)
                        : RoundedLuma.of(frame.sample(0, x, y), frame.sample(1, x, y), frame.sample(2, x, y));
                light += luma > 0 ? Math.min(luma, 1) : 0;
                double midness = 4 * luma * (1 - luma);
                if (midness > 0) {
                    sum += midness * (mask == null ? 1 : mask.sample(0, x, y));
                }
            }
        }
        return new Tones(sum, light);
    }
}
