package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a frame that the hand blurred from a sharp one, by how wide the same edges are in both, at full size. Other light changes an edge's height, not its width. Glare does widen it, so edges beside white do not count. */
final class Shake {
    private static final int PROBES_A_SIDE = 28;

    /** Long enough to find the same edge though the frames are a little out of line. */
    private static final int LENGTH = 32;

    /** An edge's height is taken between the means of this many samples on each side, which noise hardly moves. */
    private static final int FLANK = 6;

    private static final float EDGE = 0.06f;

    /** And so many times a typical step along its line. */
    private static final float ABOVE_NOISE = 12;

    /** Lines side by side that are averaged, against noise. */
    private static final int LINES = 3;

    private static final int FEWEST_EDGES = 24;

    private Shake() {}

    /** Returns the steepness of the frame's edges over the guide's, in the direction where they differ most. */
    static double sharpness(Image guide, Image frame, Transform guideToFrame, Prediction tones) {
        double across = sharpness(new Channels(guide, 1), new Channels(frame, 1), guideToFrame, tones, 1);
        double down = sharpness(new Channels(guide, 1), new Channels(frame, 1), guideToFrame, tones, 0);
        return across * down < 1 ? Math.min(across, down) : Math.max(across, down);
    }

    private static double sharpness(Channels guide, Channels frame, Transform toFrame, Prediction tones, int across) {
        List<Double> ratios = new ArrayList<>();
        for (int row = 0; row < PROBES_A_SIDE; row++) {
            for (int column = 0; column < PROBES_A_SIDE; column++) {
                double x = (column + 0.5) * guide.image.width() / PROBES_A_SIDE;
                double y = (row + 0.5) * guide.image.height() / PROBES_A_SIDE;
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
        return ratios.size() < FEWEST_EDGES ? 1 : ratios.get(ratios.size() / 2);
    }

    /** Returns the highest edge along a short line, or null if there is none or the frame does not show the line. */
    private static @Nullable Edge edge(Channels frame, float[] tones, int x, int y, int across) {
        int down = 1 - across;
        if (x < 0
                || y < 0
                || x + LENGTH >= frame.image.width()
                || y + LENGTH >= frame.image.height()
                || !frame.shows(x, y)) {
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

    /** Noise would pass for sharpness, so an edge must dwarf a third of the steps along its line. */
    private static boolean standsOut(float[] sums, float height) {
        int dwarfed = 0;
        for (int i = 1; i < LENGTH; i++) {
            dwarfed += height > EDGE + ABOVE_NOISE * Math.abs(step(sums, i, 1)) ? 1 : 0;
        }
        return dwarfed > (LENGTH - 1) / 3;
    }

    /** Returns the mean of some samples after a place less that of as many before it, from their running sums. */
    private static float step(float[] sums, int place, int count) {
        return (sums[place + count] - 2 * sums[place] + sums[place - count]) / count;
    }

    private record Edge(float height, float steepness) {}
}
