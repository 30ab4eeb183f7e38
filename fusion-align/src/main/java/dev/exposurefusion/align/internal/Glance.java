package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.BlockSums;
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
            BlockSums blocks = new BlockSums(frame.width(), step);
            int[] sums = new int[width];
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
                        frame.readRow(sources[i], rows[i % 2], blocks.row);
                        blocks.add();
                    }
                    blocks.drain(sums);
                    divide(sums, step * sources.length, out);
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

    private static void divide(int[] sums, int count, byte[] out) {
        long reciprocal = (1L << 32) / count;
        for (int x = 0; x < out.length; x++) {
            out[x] = (byte) ((sums[x] * reciprocal + (1L << 31)) >> 32);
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
