package dev.exposurefusion.align.internal.stack;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds and removes dust and hot pixels in a focus stack. A spot in the scene fades as it goes out of focus, but a defect on the
 * sensor has the same contrast to a ring around it in frames that are focused far apart.
 */
public final class DefectRemoval {
    /** The ring's radius, in pixels of a pyramid level. */
    private static final int RING = 3;

    /** Dust is searched for in levels reduced by up to this factor, and hot pixels only at full size. */
    private static final int COARSEST = 8;

    /** The contrast that a defect must have to its whole ring: at full size, and in the reduced levels. */
    private static final float MIN_CONTRAST = 0.06f;

    private static final float MIN_REDUCED_CONTRAST = 0.015f;

    /** The lowest allowed ratio of a defect's weakest contrast in any frame to its strongest. */
    private static final float MIN_CONTRAST_RATIO = 0.45f;

    /** Spots that cover more of the picture than this are taken for a scene that stays sharp. */
    private static final double MAX_COVERED = 0.15;

    private static final int[] ACROSS = IntStream.range(0, SensorDefect.RING_POINTS)
            .map(i -> SensorDefect.across(i, RING))
            .toArray();
    private static final int[] DOWN = IntStream.range(0, SensorDefect.RING_POINTS)
            .map(i -> SensorDefect.down(i, RING))
            .toArray();

    private DefectRemoval() {}

    /** Takes a stack's first, middle and last frames. */
    public static List<SensorDefect> find(List<Image> frames, Execution execution) {
        List<SensorDefect> defects = new ArrayList<>();
        List<Image> level = frames;
        double budget = MAX_COVERED * frames.get(0).width() * frames.get(0).height();
        for (int step = 1;
                step <= COARSEST && Math.min(level.get(0).width(), level.get(0).height()) > 8 * RING;
                step *= 2) {
            List<SensorDefect> found = search(level, step, execution);
            budget -= found.size() * Math.PI * Math.pow(RING * step + 1, 2);
            if (budget < 0) {
                break;
            }
            defects.addAll(found);
            level = level.stream()
                    .map(image -> Resampling.reduced(image, 2, execution.newEngine()))
                    .toList();
        }
        return defects;
    }

    /** Returns a copy of a frame in which these defects are filled in from their surroundings. */
    public static Image healed(Image frame, List<SensorDefect> defects) {
        if (defects.isEmpty()) {
            return frame;
        }
        Map<Integer, List<SensorDefect>> byLine = new HashMap<>();
        for (SensorDefect defect : defects) {
            for (int y = defect.y() - defect.radius() + 1; y < defect.y() + defect.radius(); y++) {
                byLine.computeIfAbsent(y, line -> new ArrayList<>()).add(defect);
            }
        }
        Image.Builder healed = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        float[] row = new float[frame.width()];
        for (int y = 0; y < frame.height(); y++) {
            for (int c = 0; c < frame.channels(); c++) {
                frame.readRow(c, y, row);
                for (SensorDefect defect : byLine.getOrDefault(y, List.of())) {
                    defect.heal(frame, c, y, row);
                }
                healed.setRow(c, y, row);
            }
        }
        return healed.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    private static List<SensorDefect> search(List<Image> level, int step, Execution execution) {
        int width = level.get(0).width();
        int channels = level.stream().mapToInt(Image::channels).min().orElseThrow();
        float minContrast = step == 1 ? MIN_CONTRAST : MIN_REDUCED_CONTRAST;
        List<SensorDefect> found = new ArrayList<>();
        BitSet taken = new BitSet();
        float[] row = new float[width];
        // A defect stands out in two of the three frames, so in the first or the last. For dust, green is enough.
        for (Image frame : List.of(level.get(0), level.get(2))) {
            for (int y = RING; y < frame.height() - RING; y++) {
                execution.checkCancelled();
                for (int c = step == 1 ? 0 : channels / 2; c < (step == 1 ? channels : channels / 2 + 1); c++) {
                    frame.readRow(c, y, row);
                    for (int x = nextPeak(row, RING, minContrast);
                            x < width - RING;
                            x = nextPeak(row, x + 1, minContrast)) {
                        int sign = row[x] > row[x + RING] ? 1 : -1;
                        if ((sign < 0 || step == 1)
                                && !taken.get(y * width + x)
                                && isVerticalPeak(frame, c, x, y, sign)
                                && isSteady(level, c, x, y, sign, minContrast)) {
                            found.add(new SensorDefect(x * step + step / 2, y * step + step / 2, RING * step + 1));
                            for (int line = y - 1; line <= y + 1; line++) {
                                taken.set(line * width + x - 1, line * width + x + 2);
                            }
                        }
                    }
                }
            }
        }
        return found;
    }

    private static int nextPeak(float[] row, int from, float minContrast) {
        for (int x = from; x < row.length - RING; x++) {
            float left = row[x] - row[x - RING];
            float right = row[x] - row[x + RING];
            if (left * right > minContrast * minContrast
                    && (row[x] - row[x - 1]) * left >= 0
                    && (row[x] - row[x + 1]) * left >= 0) {
                return x;
            }
        }
        return row.length;
    }

    private static boolean isVerticalPeak(Image frame, int channel, int x, int y, int sign) {
        float peak = frame.sample(channel, x, y);
        return sign * (peak - frame.sample(channel, x, y - 1)) >= 0
                && sign * (peak - frame.sample(channel, x, y + 1)) >= 0;
    }

    /** Tells whether a spot has a similar contrast in all frames, and stands out from its whole ring in at least two. */
    private static boolean isSteady(List<Image> level, int channel, int x, int y, int sign, float minContrast) {
        int isolated = 0;
        float weakest = Float.MAX_VALUE;
        float strongest = 0;
        for (Image frame : level) {
            float peak = frame.sample(channel, x, y);
            float least = Float.MAX_VALUE;
            float mean = 0;
            for (int i = 0; i < SensorDefect.RING_POINTS; i++) {
                float rise = sign * (peak - frame.sample(channel, x + ACROSS[i], y + DOWN[i]));
                least = Math.min(least, rise);
                mean += rise / SensorDefect.RING_POINTS;
            }
            if (mean < MIN_CONTRAST_RATIO * minContrast) {
                return false;
            }
            isolated += least > Math.max(minContrast, mean / 3) ? 1 : 0;
            weakest = Math.min(weakest, mean);
            strongest = Math.max(strongest, mean);
        }
        return isolated >= 2 && weakest > MIN_CONTRAST_RATIO * strongest;
    }
}
