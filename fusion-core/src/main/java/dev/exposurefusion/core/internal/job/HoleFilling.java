package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Mismatch;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces transparent pixels with plausible ones. They have no weight, but a pyramid mixes them into their
 * neighbours, and whatever the file happened to hold there would show as a fringe.
 *
 * <p>The hole takes a guide frame's content, plus the difference between the two frames spread in from around it.
 */
final class HoleFilling {
    /** The difference is smooth, so it is worked out on a grid of about this many cells. */
    private static final double CELLS = 100_000;

    private final Pyramid pyramid;
    private final Engine engine;

    HoleFilling(Pyramid pyramid, Engine engine) {
        this.pyramid = pyramid;
        this.engine = engine;
    }

    /** Counts three channels for each frame, and for one frame at a time the four channels of its known difference and their pyramid. */
    static long bytes(int width, int height, int frames) {
        int cell = cell(width, height);
        return frames == 0 ? 0 : (3L * frames + 7) * Float.BYTES * (width / cell) * (height / cell);
    }

    private static int cell(int width, int height) {
        return (int) Math.ceil(Math.sqrt((double) width * height / CELLS));
    }

    Raster fill(Raster picture, Raster mask, @Nullable Raster guide) {
        int cell = cell(picture.width(), picture.height());
        Raster difference = engine.storeOnly(() -> spread(engine.store(knownDifference(picture, mask, guide, cell))));
        List<Raster.Input> inputs =
                new ArrayList<>(List.of(Raster.Input.around(picture, 0), Raster.Input.around(mask, 0)));
        inputs.add(new Raster.Input(difference, y -> y / cell - 1, y -> y / cell + 1));
        if (guide != null) {
            inputs.add(Raster.Input.around(guide, 0));
        }
        float[] opaque = new float[picture.width()];
        Arrays.fill(opaque, 1);
        return Raster.compute(picture.width(), picture.height(), picture.channels(), inputs, rows -> {
            for (int c = 0; c < picture.channels(); c++) {
                System.arraycopy(rows.in(picture, c), 0, rows.out(c), 0, opaque.length);
            }
            float[] opacity = rows.in(mask, 0);
            for (int x = 0; x < opacity.length; ) {
                int skip = Mismatch.of(opacity, x, opaque, x, opacity.length - x);
                if (skip < 0) {
                    break;
                }
                int start = x + skip;
                x = start;
                while (x < opacity.length && opacity[x] == 0) {
                    x++;
                }
                if (x > start) {
                    fillSpan(rows, difference, guide, cell, start, x);
                } else {
                    x++;
                }
            }
        });
    }

    private static void fillSpan(Rows rows, Raster difference, @Nullable Raster guide, int cell, int from, int to) {
        float v = (rows.y() + 0.5f) / cell - 0.5f;
        int top = (int) Math.floor(v);
        for (int c = 0; c < difference.channels(); c++) {
            float[] above = rows.in(difference, c, top);
            float[] below = rows.in(difference, c, top + 1);
            float[] base = guide == null ? null : rows.in(guide, c);
            float[] out = rows.out(c);
            for (int x = from; x < to; x++) {
                float u = Math.max(0, (x + 0.5f) / cell - 0.5f);
                int left = (int) u;
                int right = Math.min(left + 1, above.length - 1);
                float upper = above[left] + (u - left) * (above[right] - above[left]);
                float lower = below[left] + (u - left) * (below[right] - below[left]);
                float value = upper + (v - top) * (lower - upper) + (base == null ? 0 : base[x]);
                out[x] = Math.min(Math.max(value, 0), 1);
            }
        }
    }

    /** Samples the middle row of each cell: the difference times the opacity, and the opacity as a last channel. */
    private static Raster knownDifference(Raster picture, Raster mask, @Nullable Raster guide, int cell) {
        IntUnaryOperator middle = y -> Math.min(y * cell + cell / 2, picture.height() - 1);
        List<Raster.Input> inputs = (guide == null ? Stream.of(picture, mask) : Stream.of(picture, mask, guide))
                .map(raster -> new Raster.Input(raster, middle, middle))
                .toList();
        int channels = picture.channels();
        int width = picture.width();
        return Raster.compute(
                (width + cell - 1) / cell, (picture.height() + cell - 1) / cell, channels + 1, inputs, rows -> {
                    int y = middle.applyAsInt(rows.y());
                    float[] opacity = rows.in(mask, 0, y);
                    float[] known = rows.workspace(float[].class, () -> new float[width]);
                    for (int c = 0; c < channels; c++) {
                        System.arraycopy(rows.in(picture, c, y), 0, known, 0, width);
                        if (guide != null) {
                            RowMath.subtract(known, rows.in(guide, c, y), known);
                        }
                        RowMath.multiply(known, opacity, known);
                        RowMath.blockMeans(known, cell, 1, rows.out(c));
                    }
                    RowMath.blockMeans(opacity, cell, 1, rows.out(channels));
                });
    }

    /** Push-pull interpolation: each level keeps what it knows and takes the rest from the level above. */
    private Raster spread(Raster known) {
        int channels = known.channels() - 1;
        Raster coarser = known.width() == 1 && known.height() == 1
                ? null
                : pyramid.expand(spread(pyramid.reduce(known)), known.width(), known.height());
        return Raster.compute(channels, 0, coarser == null ? List.of(known) : List.of(known, coarser), rows -> {
            float[] opacity = rows.in(known, channels);
            for (int c = 0; c < channels; c++) {
                float[] sum = rows.in(known, c);
                if (coarser == null) {
                    rows.out(c)[0] = opacity[0] > 0 ? sum[0] / opacity[0] : 0;
                } else {
                    keepKnown(sum, opacity, rows.in(coarser, c), rows.out(c));
                }
            }
        });
    }

    /** A cell that is a quarter covered is trusted fully. */
    private static void keepKnown(float[] sum, float[] opacity, float[] coarser, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = coarser[x] + (sum[x] - opacity[x] * coarser[x]) / Math.max(opacity[x], 0.25f);
        }
    }
}
