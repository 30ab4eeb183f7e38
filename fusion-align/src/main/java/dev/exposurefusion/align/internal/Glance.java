package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;

/** A quick 8-bit reduction of a frame. Two rows of each block are read, so it costs less than a pass over the frame. */
public final class Glance {
    private static final int ROWS_A_TASK = 64;

    private Glance() {}

    /** Returns the least factor that brings the longer side within a limit. */
    public static int step(Image frame, int longestSide) {
        return (Math.max(frame.width(), frame.height()) + longestSide - 1) / longestSide;
    }

    /** Returns the frame with each side divided by {@code step} and rounded up, in its own channels or as grey. */
    public static Image of(Image frame, int step, boolean grey, Execution execution) {
        if (step == 1
                && !grey
                && frame.sampleType() == SampleType.UINT8
                && frame.mask().isEmpty()) {
            execution.progressListener().accept(1);
            return frame;
        }
        int width = (frame.width() + step - 1) / step;
        int height = (frame.height() + step - 1) / step;
        int channels = grey ? 1 : frame.channels();
        Image.Builder small = Image.builder(width, height, channels, SampleType.UINT8);
        Image mask = frame.mask().orElse(null);
        Image.Builder smallMask = mask == null ? null : Image.builder(width, height, 1, SampleType.UINT8);
        execution.parallel((height + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            byte[][] pair = new byte[2][width * step];
            int[] totals = new int[width * step + 1];
            byte[] out = new byte[width];
            float[] opacity = new float[mask == null ? 0 : frame.width()];
            for (int y = task * ROWS_A_TASK; y < Math.min((task + 1) * ROWS_A_TASK, height); y++) {
                int[] rows = {
                    Math.min(y * step + step / 4, frame.height() - 1),
                    Math.min(y * step + step - 1 - step / 4, frame.height() - 1)
                };
                for (int c = 0; c < channels; c++) {
                    // Grey is green twice, and red and blue once.
                    int[] sources = channels == frame.channels() ? new int[] {c, c} : new int[] {1, 1, 0, 2};
                    for (int i = 0; i < sources.length; i++) {
                        byte[] row = pair[i % 2];
                        frame.readRow(sources[i], rows[i % 2], row);
                        Arrays.fill(row, frame.width(), row.length, row[frame.width() - 1]);
                        if (i % 2 == 1) {
                            accumulate(pair[0], pair[1], i == 1 ? 0 : -1, totals);
                        }
                    }
                    means(totals, step, sources.length, out);
                    small.setRow(c, y, out);
                }
                if (mask != null && smallMask != null) {
                    Arrays.fill(out, (byte) 255);
                    for (int from : rows) {
                        mask.readRow(0, from, opacity);
                        hide(opacity, step, out);
                    }
                    smallMask.setRow(0, y, out);
                }
            }
        });
        return small.build().withMask(smallMask == null ? null : smallMask.build());
    }

    /** Running totals make a block's sum one subtraction. {@code kept} is a mask for the totals so far. */
    private static void accumulate(byte[] first, byte[] second, int kept, int[] totals) {
        int total = 0;
        for (int x = 0; x < first.length; x++) {
            total += (first[x] & 0xFF) + (second[x] & 0xFF);
            totals[x + 1] = (totals[x + 1] & kept) + total;
        }
    }

    private static void means(int[] totals, int step, int rows, byte[] out) {
        long reciprocal = (1L << 32) / ((long) step * rows);
        for (int x = 0, start = 0; x < out.length; x++, start += step) {
            int sum = totals[start + step] - totals[start];
            out[x] = (byte) ((sum * reciprocal + (1L << 31)) >> 32);
        }
    }

    private static void hide(float[] opacity, int step, byte[] out) {
        for (int x = 0; x < out.length; x++) {
            if (!(opacity[x * step] >= Channels.OPAQUE
                    && opacity[Math.min((x + 1) * step, opacity.length) - 1] >= Channels.OPAQUE)) {
                out[x] = 0;
            }
        }
    }
}
