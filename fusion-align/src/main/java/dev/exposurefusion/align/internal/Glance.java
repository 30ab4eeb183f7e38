package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.BlockSums;
import java.util.Arrays;

/** A quick 8-bit reduction of a frame. Two rows of each block are read, so it costs less than a pass over the frame. */
public final class Glance {
    /** The channels that are summed for each of the result's: grey is green twice, and red and blue once. */
    private static final int[][] OWN = {{0, 0}, {1, 1}, {2, 2}};

    private static final int[][] GREY = {{1, 1, 0, 2}};

    private Glance() {}

    /** Returns the least factor that brings the longer side within a limit. */
    public static int step(Image frame, int longestSide) {
        return (Math.max(frame.width(), frame.height()) + longestSide - 1) / longestSide;
    }

    /** Returns the frame with each side divided by {@code step} and rounded up, in its own channels or as grey. */
    public static Image of(Image frame, int step, boolean grey, Execution execution) {
        int width = (frame.width() + step - 1) / step;
        int height = (frame.height() + step - 1) / step;
        int channels = grey ? 1 : frame.channels();
        int[][] sources = channels == frame.channels() ? OWN : GREY;
        Image.Builder small = Image.builder(width, height, channels, SampleType.UINT8);
        Image mask = frame.mask().orElse(null);
        Image.Builder smallMask = mask == null ? null : Image.builder(width, height, 1, SampleType.UINT8);
        Bands.run(height, execution, () -> {
            BlockSums blocks = new BlockSums(frame.width(), step);
            float[] means = new float[width];
            byte[] shown = new byte[width];
            return y -> {
                int[] rows = {
                    Math.min(y * step + step / 4, frame.height() - 1),
                    Math.min(y * step + step - 1 - step / 4, frame.height() - 1)
                };
                for (int c = 0; c < channels; c++) {
                    for (int i = 0; i < sources[c].length; i++) {
                        frame.readRow(sources[c][i], rows[i % 2], blocks.row);
                        blocks.add();
                    }
                    blocks.drain(means);
                    small.setRow(c, y, means);
                }
                if (mask != null && smallMask != null) {
                    Arrays.fill(shown, (byte) -1);
                    for (int from : rows) {
                        mask.readRow(0, from, blocks.row);
                        hide(blocks.row, frame.width(), step, shown);
                    }
                    smallMask.setRow(0, y, shown);
                }
            };
        });
        return small.build().withMask(smallMask == null ? null : smallMask.build());
    }

    /** Returns the grey of a glance. */
    public static Image grey(Image glance) {
        Image.Builder grey = Image.builder(glance.width(), glance.height(), 1, SampleType.UINT8);
        byte[][] rows = new byte[3][glance.width()];
        for (int y = 0; y < glance.height(); y++) {
            for (int c = 0; c < 3; c++) {
                glance.readRow(Math.min(c, glance.channels() - 1), y, rows[c]);
            }
            grey.setRow(0, y, grey(rows[0], rows[1], rows[2]));
        }
        return grey.build().withMask(glance.mask().orElse(null));
    }

    private static byte[] grey(byte[] red, byte[] green, byte[] blue) {
        for (int x = 0; x < green.length; x++) {
            green[x] = (byte) (((red[x] & 0xFF) + 2 * (green[x] & 0xFF) + (blue[x] & 0xFF) + 2) >> 2);
        }
        return green;
    }

    /** A block is shown if both its ends are at least half opaque, which their top bits say. */
    private static void hide(byte[] opacity, int width, int step, byte[] shown) {
        for (int x = 0; x < shown.length; x++) {
            shown[x] = (byte) (shown[x] & (opacity[x * step] & opacity[Math.min((x + 1) * step, width) - 1]) >> 7);
        }
    }
}
