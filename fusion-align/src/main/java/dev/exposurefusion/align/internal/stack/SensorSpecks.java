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
 * Finds what is on the sensor and not in the scene. A spot of the scene fades as the focus leaves it, while a speck stands out
 * from its rim alike in frames that are focused far apart.
 */
public final class SensorSpecks {
    /** The rim's radius, in pixels of a level. */
    private static final int RIM = 3;

    /** Dust is sought in levels down to this fraction of the width. Hot pixels are only in the first. */
    private static final int COARSEST = 8;

    /** How far a speck stands out from all of its rim: in single pixels, and in the means of the smaller levels. */
    private static final float CLEAR = 0.06f;

    private static final float CLEAR_OF_MEANS = 0.015f;

    /** Its weakest contrast in a frame over its strongest. */
    private static final float STEADY = 0.45f;

    /** If they would cover more of the picture, they are a scene that stays sharp. */
    private static final double MOST_COVERED = 0.15;

    private static final int[] ACROSS =
            IntStream.range(0, Speck.RIM_POINTS).map(i -> Speck.across(i, RIM)).toArray();
    private static final int[] DOWN =
            IntStream.range(0, Speck.RIM_POINTS).map(i -> Speck.down(i, RIM)).toArray();

    private SensorSpecks() {}

    /** Takes a stack's first, middle and last frames. */
    public static List<Speck> find(List<Image> probes, Execution execution) {
        List<Speck> specks = new ArrayList<>();
        List<Image> level = probes;
        double room = MOST_COVERED * probes.get(0).width() * probes.get(0).height();
        for (int step = 1;
                step <= COARSEST && Math.min(level.get(0).width(), level.get(0).height()) > 8 * RIM;
                step *= 2) {
            List<Speck> found = search(level, step, execution);
            room -= found.size() * Math.PI * Math.pow(RIM * step + 1, 2);
            if (room < 0) {
                break;
            }
            specks.addAll(found);
            level = level.stream()
                    .map(image -> Resampling.reduced(image, 2, execution.newEngine()))
                    .toList();
        }
        return specks;
    }

    /** Returns a copy of a frame with these filled in from around them. */
    public static Image healed(Image frame, List<Speck> specks) {
        if (specks.isEmpty()) {
            return frame;
        }
        Map<Integer, List<Speck>> byLine = new HashMap<>();
        for (Speck speck : specks) {
            for (int y = speck.y() - speck.radius() + 1; y < speck.y() + speck.radius(); y++) {
                byLine.computeIfAbsent(y, line -> new ArrayList<>()).add(speck);
            }
        }
        Image.Builder healed = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        float[] row = new float[frame.width()];
        for (int y = 0; y < frame.height(); y++) {
            for (int c = 0; c < frame.channels(); c++) {
                frame.readRow(c, y, row);
                for (Speck speck : byLine.getOrDefault(y, List.of())) {
                    speck.heal(frame, c, y, row);
                }
                healed.setRow(c, y, row);
            }
        }
        return healed.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    private static List<Speck> search(List<Image> level, int step, Execution execution) {
        int width = level.get(0).width();
        int channels = level.stream().mapToInt(Image::channels).min().orElseThrow();
        float clear = step == 1 ? CLEAR : CLEAR_OF_MEANS;
        List<Speck> found = new ArrayList<>();
        BitSet taken = new BitSet();
        float[] row = new float[width];
        // A speck is clear in two of the three, so in the first or the last. Dust darkens green as it does the others.
        for (Image probe : List.of(level.get(0), level.get(2))) {
            for (int y = RIM; y < probe.height() - RIM; y++) {
                execution.checkCancelled();
                for (int c = step == 1 ? 0 : channels / 2; c < (step == 1 ? channels : channels / 2 + 1); c++) {
                    probe.readRow(c, y, row);
                    for (int x = nextPeak(row, RIM, clear); x < width - RIM; x = nextPeak(row, x + 1, clear)) {
                        int sign = row[x] > row[x + RIM] ? 1 : -1;
                        if ((sign < 0 || step == 1)
                                && !taken.get(y * width + x)
                                && isTip(probe, c, x, y, sign)
                                && isSteady(level, c, x, y, sign, clear)) {
                            found.add(new Speck(x * step + step / 2, y * step + step / 2, RIM * step + 1));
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

    private static int nextPeak(float[] row, int from, float clear) {
        for (int x = from; x < row.length - RIM; x++) {
            float left = row[x] - row[x - RIM];
            float right = row[x] - row[x + RIM];
            if (left * right > clear * clear
                    && (row[x] - row[x - 1]) * left >= 0
                    && (row[x] - row[x + 1]) * left >= 0) {
                return x;
            }
        }
        return row.length;
    }

    private static boolean isTip(Image probe, int channel, int x, int y, int sign) {
        float tip = probe.sample(channel, x, y);
        return sign * (tip - probe.sample(channel, x, y - 1)) >= 0
                && sign * (tip - probe.sample(channel, x, y + 1)) >= 0;
    }

    /** In one frame the scene may be sharp around it, so there only the rim's mean counts. */
    private static boolean isSteady(List<Image> level, int channel, int x, int y, int sign, float clear) {
        int isolated = 0;
        float weakest = Float.MAX_VALUE;
        float strongest = 0;
        for (Image probe : level) {
            float tip = probe.sample(channel, x, y);
            float least = Float.MAX_VALUE;
            float mean = 0;
            for (int i = 0; i < Speck.RIM_POINTS; i++) {
                float rise = sign * (tip - probe.sample(channel, x + ACROSS[i], y + DOWN[i]));
                least = Math.min(least, rise);
                mean += rise / Speck.RIM_POINTS;
            }
            if (mean < STEADY * clear) {
                return false;
            }
            isolated += least > Math.max(clear, mean / 3) ? 1 : 0;
            weakest = Math.min(weakest, mean);
            strongest = Math.max(strongest, mean);
        }
        return isolated >= 2 && weakest > STEADY * strongest;
    }
}
