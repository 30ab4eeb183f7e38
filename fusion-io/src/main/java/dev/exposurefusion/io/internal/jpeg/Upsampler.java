package dev.exposurefusion.io.internal.jpeg;

/**
 * Brings a component to the picture's size. Halved chroma is interpolated linearly between sample centres, with weights
 * of 3/4 and 1/4 and rounding that alternates so as to add no bias. Other ratios repeat samples.
 */
final class Upsampler {
    private final JpegStream stream;

    Upsampler(JpegStream stream) {
        this.stream = stream;
    }

    /** Fills {@code out} with the picture's row {@code y}, from a band whose first row is the component's {@code top}. */
    void row(Component c, byte[] band, int top, int y, byte[] out) {
        int width = stream.width();
        int stride = 8 * c.blocksWide;
        int row = y * c.down / stream.down;
        int near = (row - top) * stride;
        int far = (Math.max(0, Math.min(c.height - 1, y % 2 == 0 ? row - 1 : row + 1)) - top) * stride;
        boolean fullWidth = c.across == stream.across;
        boolean halfWidth = 2 * c.across == stream.across && c.width > 2;
        boolean halfHeight = 2 * c.down == stream.down;
        if (halfWidth && halfHeight) {
            doubleWidth(band, near, far, out, width, 8, 7);
        } else if (halfWidth && c.down == stream.down) {
            doubleWidth(band, near, near, out, width, 4, 8);
        } else if (fullWidth && halfHeight) {
            for (int x = 0; x < width; x++) {
                out[x] = (byte) ((blend(band, near + x, far + x) + 1 + y % 2) >> 2);
            }
        } else if (fullWidth) {
            System.arraycopy(band, near, out, 0, width);
        } else {
            for (int x = 0; x < width; x++) {
                out[x] = band[near + x * c.across / stream.across];
            }
        }
    }

    private static void doubleWidth(byte[] in, int near, int far, byte[] out, int width, int evenHalf, int oddHalf) {
        int left = blend(in, near, far);
        out[0] = (byte) ((4 * left + evenHalf) >> 4);
        for (int i = 1; i < (width + 1) / 2; i++) {
            int right = blend(in, near + i, far + i);
            out[2 * i - 1] = (byte) ((3 * left + right + oddHalf) >> 4);
            out[2 * i] = (byte) ((3 * right + left + evenHalf) >> 4);
            left = right;
        }
        if (width % 2 == 0) {
            out[width - 1] = (byte) ((4 * left + oddHalf) >> 4);
        }
    }

    private static int blend(byte[] in, int near, int far) {
        return 3 * (in[near] & 0xFF) + (in[far] & 0xFF);
    }
}
