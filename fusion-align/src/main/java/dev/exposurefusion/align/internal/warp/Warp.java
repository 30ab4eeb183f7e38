package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowBands;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.shared.BicubicBytes;
import dev.exposurefusion.core.internal.shared.BicubicFloats;
import dev.exposurefusion.core.internal.shared.BicubicRows;
import org.jspecify.annotations.Nullable;

/** Resamples a frame, and its mask, under a transform. */
public final class Warp {
    private Warp() {}

    /**
     * Returns an area of the reference as the frame shows it. The field and then the transform take the reference's pixels to the
     * frame's. If {@code quick}, the result may be off by two levels and 0.06 px.
     */
    public static Image apply(
            Image frame,
            Transform transform,
            @Nullable FlowField field,
            Area area,
            boolean quick,
            Execution execution) {
        Transform toFrame = Transforms.shift(area.x(), area.y()).andThen(transform);
        Image.Builder picture = Image.builder(area.width(), area.height(), frame.channels(), frame.sampleType());
        FlowOffsets flow = field == null ? null : new FlowOffsets(field, transform, area);
        Image coverage = coverage(frame, toFrame, flow, area);
        Image oldMask = frame.mask().orElse(null);
        Image.Builder mask =
                oldMask == null ? null : Image.builder(area.width(), area.height(), 1, oldMask.sampleType());
        boolean inBytes = quick && suitsBytes(frame, transform);
        RowBands.run(area.height(), execution, () -> {
            BicubicRows rows = inBytes
                    ? new BicubicBytes(frame, toFrame.toArray(), flow, area.width())
                    : new BicubicFloats(frame, BicubicRows.allChannels(frame), toFrame.toArray(), flow, area.width());
            float[] covered = new float[area.width()];
            return y -> {
                rows.write(y, picture);
                if (mask != null && rows instanceof BicubicFloats floats) {
                    float[] opacity = floats.opacity();
                    if (coverage != null) {
                        coverage.readRow(0, y, covered);
                        RowMath.multiply(opacity, covered, opacity);
                    }
                    mask.setRow(0, y, opacity);
                }
            };
        });
        return picture.build().withMask(mask == null ? coverage : mask.build()).withMetadata(frame.metadata());
    }

    private static boolean suitsBytes(Image frame, Transform transform) {
        double steepest = 0;
        for (int corner = 0; corner < 4; corner++) {
            int x = corner % 2 * frame.width();
            int y = corner / 2 * frame.height();
            double across = transform.mapX(x + 1, y) - transform.mapX(x, y) - 1;
            steepest = Math.max(steepest, Math.hypot(across, transform.mapY(x + 1, y) - transform.mapY(x, y)));
        }
        return steepest <= BicubicBytes.STEEPEST
                && frame.sampleType() == SampleType.UINT8
                && frame.mask().isEmpty();
    }

    /** Returns the mask of what the frame covers, or null if it covers the whole area. */
    private static @Nullable Image coverage(Image frame, Transform toFrame, @Nullable FlowOffsets flow, Area area) {
        int[] starts = new int[area.height()];
        int[] ends = new int[area.height()];
        double[] matrix = toFrame.toArray();
        boolean whole = true;
        for (int y = 0; y < area.height(); y++) {
            int[] span = coveredSpan(frame, matrix, y, area.width());
            while (flow != null && span[0] < span[1] && !flow.isInside(frame, span[0], y)) {
                span[0]++;
            }
            while (flow != null && span[0] < span[1] && !flow.isInside(frame, span[1] - 1, y)) {
                span[1]--;
            }
            starts[y] = span[0];
            ends[y] = span[1];
            whole &= span[1] - span[0] == area.width();
        }
        return whole ? null : Image.convexMask(area.width(), starts, ends);
    }

    /** Returns the range of columns in row y whose source lies within a pixel of the frame: the first, and the one after the last. */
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
