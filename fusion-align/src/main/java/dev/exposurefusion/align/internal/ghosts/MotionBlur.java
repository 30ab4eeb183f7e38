package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Detects motion blur by comparing the steepness of the same edges in two frames, at full size. A change of light alters an edge's
 * height but not its width. Glare does widen it, so edges beside white are ignored.
 */
final class MotionBlur {
    private static final int SAMPLES_PER_SIDE = 28;

    /** The length of a sampled line: enough to contain the same edge in frames that are slightly misaligned. */
    private static final int LENGTH = 32;

    /** An edge's height is taken between the means of this many samples on each side, which noise hardly moves. */
    private static final int FLANK = 6;

    private static final float MIN_HEIGHT = 0.06f;

    /** An edge's height must exceed {@link #MIN_HEIGHT} plus this many times a typical step along its line. */
    private static final float ABOVE_NOISE = 12;

    /** The number of adjacent lines that are averaged to reduce noise. */
    private static final int LINES = 3;

    private static final int MIN_EDGES = 24;

    private MotionBlur() {}

    /** Returns the steepness of the frame's edges over the guide's, in the direction where they differ most. */
    static double sharpness(Image guide, Image frame, Transform guideToFrame, TonePrediction tones) {
        double across = sharpness(new ChannelReader(guide, 1), new ChannelReader(frame, 1), guideToFrame, tones, 1);
        double down = sharpness(new ChannelReader(guide, 1), new ChannelReader(frame, 1), guideToFrame, tones, 0);
        return across * down < 1 ? Math.min(across, down) : Math.max(across, down);
    }

    private static double sharpness(
            ChannelReader guide, ChannelReader frame, Transform toFrame, TonePrediction tones, int across) {
        List<Double> ratios = new ArrayList<>();
        for (int row = 0; row < SAMPLES_PER_SIDE; row++) {
            for (int column = 0; column < SAMPLES_PER_SIDE; column++) {
                double x = (column + 0.5) * guide.image.width() / SAMPLES_PER_SIDE;
                double y = (row + 0.5) * guide.image.height() / SAMPLES_PER_SIDE;
                Edge inGuide = edge(guide, tones.guideTones[1], (int) x, (int) y, across);
                Edge inFrame = inGuide == null
                        ? null
                        : edge(frame, tones.frameTones[1], (int) toFrame.mapX(x, y), (int) toFrame.mapY(x, y), across);
                if (inGuide != null && inFrame != null && Math.abs(inFrame.height / inGuide.height - 1.1f) < 0.5f) {
                    ratios.add((double) inFrame.steepness / inGuide.steepness);
                }
            }
        }
        Collections.sort(ratios);
        return ratios.size() < MIN_EDGES ? 1 : ratios.get(ratios.size() / 2);
    }

    /** Returns the highest edge along a short line, or null if there is none or the frame does not show the line. */
    private static @Nullable Edge edge(ChannelReader frame, float[] tones, int x, int y, int across) {
        int down = 1 - across;
        if (x < 0
                || y < 0
                || x + LENGTH >= frame.image.width()
                || y + LENGTH >= frame.image.height()
                || !frame.isVisible(x, y)) {
            return null;
        }
        float[] sums = new float[LENGTH + 1];
        for (int i = 0; i < LENGTH; i++) {
            int level = Math.round(255 * meanOfLines(frame.image, x + across * i, y + down * i, across));
            if (level >= WHITE) {
                return null;
            }
            sums[i + 1] = sums[i] + tones[Math.max(level, 0)] / 255;
        }
        int place = highestStep(sums);
        float height = step(sums, place, FLANK);
        if (!standsOut(sums, Math.abs(height))) {
            return null;
        }
        float steepness = 1e-3f;
        for (int i = place - 1; i <= place + 1; i++) {
            steepness = Math.max(steepness, Math.signum(height) * (step(sums, i, 1) + step(sums, i + 1, 1)));
        }
        return new Edge(height, steepness / Math.abs(height));
    }

    private static float meanOfLines(Image image, int x, int y, int across) {
        float sum = 0;
        for (int line = 0; line < LINES; line++) {
            sum += image.sample(image.channels() / 2, x + (1 - across) * line, y + across * line);
        }
        return sum / LINES;
    }

    private static int highestStep(float[] sums) {
        int place = FLANK;
        for (int i = FLANK; i <= LENGTH - FLANK; i++) {
            place = Math.abs(step(sums, i, FLANK)) > Math.abs(step(sums, place, FLANK)) ? i : place;
        }
        return place;
    }

    /** Noise would look like sharpness, so an edge must be far higher than at least a third of the steps along its line. */
    private static boolean standsOut(float[] sums, float height) {
        int smallSteps = 0;
        for (int i = 1; i < LENGTH; i++) {
            smallSteps += height > MIN_HEIGHT + ABOVE_NOISE * Math.abs(step(sums, i, 1)) ? 1 : 0;
        }
        return smallSteps > (LENGTH - 1) / 3;
    }

    /** Returns the mean of {@code count} samples after a position minus that of as many before it, from their prefix sums. */
    private static float step(float[] sums, int place, int count) {
        return (sums[place + count] - 2 * sums[place] + sums[place - count]) / count;
    }

    private record Edge(float height, float steepness) {}
}
