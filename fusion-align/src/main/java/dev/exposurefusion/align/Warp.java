package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Resamples a frame, and its mask, under a transform. */
final class Warp {
    private static final int ROWS_A_TASK = 256;

    private Warp() {}

    /** Returns the area of the reference as the frame shows it. The transform takes the reference to the frame. */
    static Image apply(Image frame, Transform transform, Area area, Engine engine) {
        Transform toFrame = Transform.shift(area.x(), area.y()).andThen(transform);
        Image.Builder picture = Image.builder(area.width(), area.height(), frame.channels(), frame.sampleType());
        Image oldMask = frame.mask().orElse(null);
        Image.Builder mask = oldMask == null && covers(frame, toFrame, area)
                ? null
                : Image.builder(
                        area.width(), area.height(), 1, oldMask == null ? SampleType.UINT8 : oldMask.sampleType());
        engine.parallel((area.height() + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            int top = task * ROWS_A_TASK;
            int bottom = Math.min(top + ROWS_A_TASK, area.height());
            warpRows(frame, toFrame, area.width(), top, bottom, picture, mask);
        });
        return picture.build().withMask(mask == null ? null : mask.build()).withMetadata(frame.metadata());
    }

    private static void warpRows(
            Image frame,
            Transform toFrame,
            int width,
            int top,
            int bottom,
            Image.Builder picture,
            Image.@Nullable Builder mask) {
        BicubicRows rows = new BicubicRows(frame, toFrame, width);
        double[] matrix = toFrame.toArray();
        byte[] bytes = new byte[width];
        for (int y = top; y < bottom; y++) {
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
                int[] span = coveredSpan(frame, matrix, y, width);
                if (frame.mask().isPresent()) {
                    float[] opacity = rows.opacity();
                    Arrays.fill(opacity, 0, span[0], 0);
                    Arrays.fill(opacity, span[1], width, 0);
                    mask.setRow(0, y, opacity);
                } else {
                    Arrays.fill(bytes, (byte) 0);
                    Arrays.fill(bytes, span[0], span[1], (byte) 255);
                    mask.setRow(0, y, bytes);
                }
            }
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

    private static boolean covers(Image frame, Transform toFrame, Area area) {
        int[] whole = {0, area.width()};
        double[] matrix = toFrame.toArray();
        return Arrays.equals(coveredSpan(frame, matrix, 0, area.width()), whole)
                && Arrays.equals(coveredSpan(frame, matrix, area.height() - 1, area.width()), whole);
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
