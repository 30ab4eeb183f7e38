package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resamples a frame, and its mask, under a transform. */
public final class Warp {
    private static final int ROWS_A_TASK = 256;

    private Warp() {}

    /** Returns the area of the reference as the frame shows it. The field, then the transform, take the one to the other. */
    public static Image apply(Image frame, Transform transform, @Nullable Field field, Area area, Execution execution) {
        Transform toFrame = Transforms.shift(area.x(), area.y()).andThen(transform);
        Image.Builder picture = Image.builder(area.width(), area.height(), frame.channels(), frame.sampleType());
        Bend bend = field == null ? null : new Bend(field, transform, area);
        Image coverage = coverage(frame, toFrame, bend, area);
        Image oldMask = frame.mask().orElse(null);
        Image.Builder mask =
                oldMask == null ? null : Image.builder(area.width(), area.height(), 1, oldMask.sampleType());
        execution.parallel((area.height() + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            BicubicRows rows = new BicubicRows(frame, toFrame, bend, area.width());
            byte[] bytes = new byte[area.width()];
            float[] covered = new float[area.width()];
            for (int y = task * ROWS_A_TASK; y < Math.min((task + 1) * ROWS_A_TASK, area.height()); y++) {
                rows.moveTo(y);
                for (int c = 0; c < frame.channels(); c++) {
                    if (frame.sampleType() == SampleType.UINT8) {
                        lowBytes(toLowBits(rows.channel(c)), bytes);
                        picture.setRow(c, y, bytes);
                    } else {
                        picture.setRow(c, y, rows.channel(c));
                    }
                }
                if (mask != null) {
                    float[] opacity = rows.opacity();
                    if (coverage != null) {
                        coverage.readRow(0, y, covered);
                        multiply(opacity, covered);
                    }
                    mask.setRow(0, y, opacity);
                }
            }
        });
        return picture.build().withMask(mask == null ? coverage : mask.build()).withMetadata(frame.metadata());
    }

    /** Returns a {@link Glance} at each frame, laid over the reference by its transform, which is of the full size. */
    public static Image[] glances(
            List<Image> frames, List<Transform> transforms, int step, boolean grey, Execution execution) {
        Image[] glances = new Image[frames.size()];
        execution.divide(
                glances.length, (own, i) -> glances[i] = glance(frames.get(i), transforms.get(i), step, grey, own));
        return glances;
    }

    private static Image glance(Image frame, Transform transform, int step, boolean grey, Execution execution) {
        Image small = Glance.of(frame, step, grey, execution.step(0, 0.5));
        Area whole = new Area(0, 0, small.width(), small.height());
        return transform.isIdentity()
                ? small
                : apply(small, Transforms.reduced(transform, step), null, whole, execution.step(0.5, 1));
    }

    private static void multiply(float[] row, float[] factors) {
        for (int x = 0; x < row.length; x++) {
            row[x] *= factors[x];
        }
    }

    /** Faster than a cast: in a float of 2^23 and more, the low bits are the rounded integer. */
    private static float[] toLowBits(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = Math.min(Math.max(row[x], 0f), 1f) * 255 + 0x1p23f;
        }
        return row;
    }

    private static void lowBytes(float[] row, byte[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (byte) Float.floatToRawIntBits(row[x]);
        }
    }

    /** Returns the mask of what the frame covers, or null if it covers the whole area. */
    private static @Nullable Image coverage(Image frame, Transform toFrame, @Nullable Bend bend, Area area) {
        int[] starts = new int[area.height()];
        int[] ends = new int[area.height()];
        double[] matrix = toFrame.toArray();
        boolean whole = true;
        for (int y = 0; y < area.height(); y++) {
            int[] span = coveredSpan(frame, matrix, y, area.width());
            while (bend != null && span[0] < span[1] && !bend.isInside(frame, span[0], y)) {
                span[0]++;
            }
            while (bend != null && span[0] < span[1] && !bend.isInside(frame, span[1] - 1, y)) {
                span[1]--;
            }
            starts[y] = span[0];
            ends[y] = span[1];
            whole &= span[1] - span[0] == area.width();
        }
        return whole ? null : Image.convexMask(area.width(), starts, ends);
    }

    /** Returns the first column of row y within a pixel of one of the frame's, and the first after it that is not. */
    private static int[] coveredSpan(Image frame, double[] m, int y, int width) {
        double from = 0;
        double to = width - 1;
        for (int border = 0; border < 4; border++) {
            int row = border < 2 ? 0 : 3;
            double sign = border % 2 == 0 ? 1 : -1;
            double limit = sign > 0 ? -1 : row == 0 ? frame.width() : frame.height();
            // Inside this border, slope * x + constant >= 0.
            double slope = sign * (m[row] - limit * m[6]);
            double constant = sign * (m[row + 1] * y + m[row + 2] - limit * (m[7] * y + 1));
            if (slope > 0) {
                from = Math.max(from, -constant / slope);
            } else if (slope < 0) {
                to = Math.min(to, -constant / slope);
            } else if (constant < 0) {
                return new int[2];
            }
        }
        return Math.ceil(from) > to ? new int[2] : new int[] {(int) Math.ceil(from), (int) to + 1};
    }
}
