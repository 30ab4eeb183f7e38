package dev.exposurefusion.align.internal;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.BlockSums;
import dev.exposurefusion.core.filter.RowBands;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Small 8-bit copies of frames, on which the bracket is analysed. Each pixel of a proxy is the mean of two rows of a square block
 * of the frame, and is called a cell. Proxies of the standard size are made once and shared by all steps.
 */
public final class Proxies {
    /** Cells along the longer side. More cells find thinner ghosts, and the time grows with the square of this number. */
    public static final int MAX_CELLS = 700;

    /** For each channel of the result, the frame's channels to average. Grey counts green twice, and red and blue once. */
    private static final int[][] OWN = {{0, 0}, {1, 1}, {2, 2}};

    private static final int[][] GREY = {{1, 1, 0, 2}};

    /** Weak keys let a frame be freed once it has been replaced. */
    private final Map<Image, Image> cache = Collections.synchronizedMap(new WeakHashMap<>());

    /** Returns a cell's side in pixels. It is at least 2, because single pixels are too sensitive to noise and misalignment. */
    public static int cellSize(Image frame) {
        return Math.max(2, reduction(frame, MAX_CELLS));
    }

    public Image of(Image frame, Execution execution) {
        Image proxy = cache.get(frame);
        if (proxy == null) {
            proxy = reduce(frame, cellSize(frame), false, execution);
            cache.put(frame, proxy);
        }
        return proxy;
    }

    /** Returns each frame with its sides divided by {@code step}, and warped onto the reference by its transform. */
    public Image[] aligned(
            List<Image> frames, List<Transform> transforms, int step, boolean grey, Execution execution) {
        Image[] warped = new Image[frames.size()];
        execution.divide(warped.length, (own, i) -> {
            Image frame = frames.get(i);
            Execution quiet = own.step(0, 0);
            Image small = step != cellSize(frame)
                    ? reduce(frame, step, grey, quiet)
                    : grey ? grey(of(frame, quiet)) : of(frame, quiet);
            Area whole = new Area(0, 0, small.width(), small.height());
            warped[i] = transforms.get(i).isIdentity()
                    ? small
                    : Warp.apply(small, Transforms.reduced(transforms.get(i), step), null, whole, true, own);
        });
        return warped;
    }

    /** Returns the smallest whole factor that reduces the longer side to this limit. */
    public static int reduction(Image frame, int longestSide) {
        return (Math.max(frame.width(), frame.height()) + longestSide - 1) / longestSide;
    }

    /** Returns the frame with each side divided by {@code step} and rounded up, in its own channels or as grey. */
    public static Image reduce(Image frame, int step, boolean grey, Execution execution) {
        int width = (frame.width() + step - 1) / step;
        int height = (frame.height() + step - 1) / step;
        int channels = grey ? 1 : frame.channels();
        int[][] sources = channels == frame.channels() ? OWN : GREY;
        Image.Builder small = Image.builder(width, height, channels, SampleType.UINT8);
        Image mask = frame.mask().orElse(null);
        Image.Builder smallMask = mask == null ? null : Image.builder(width, height, 1, SampleType.UINT8);
        RowBands.run(height, execution, () -> {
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

    /** Converts a proxy to grey. */
    private static Image grey(Image proxy) {
        Image.Builder grey = Image.builder(proxy.width(), proxy.height(), 1, SampleType.UINT8);
        byte[][] rows = new byte[3][proxy.width()];
        for (int y = 0; y < proxy.height(); y++) {
            for (int c = 0; c < 3; c++) {
                proxy.readRow(Math.min(c, proxy.channels() - 1), y, rows[c]);
            }
            grey.setRow(0, y, grey(rows[0], rows[1], rows[2]));
        }
        return grey.build().withMask(proxy.mask().orElse(null));
    }

    private static byte[] grey(byte[] red, byte[] green, byte[] blue) {
        for (int x = 0; x < green.length; x++) {
            green[x] = (byte) (((red[x] & 0xFF) + 2 * (green[x] & 0xFF) + (blue[x] & 0xFF) + 2) >> 2);
        }
        return green;
    }

    /** A block is visible if its first and last pixels are at least half opaque, that is, if their top bits are set. */
    private static void hide(byte[] opacity, int width, int step, byte[] shown) {
        for (int x = 0; x < shown.length; x++) {
            shown[x] = (byte) (shown[x] & (opacity[x * step] & opacity[Math.min((x + 1) * step, width) - 1]) >> 7);
        }
    }
}
