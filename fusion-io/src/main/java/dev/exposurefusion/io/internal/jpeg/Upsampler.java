package dev.exposurefusion.io.internal.jpeg;

/**
 * Brings a row of one component to the picture's width. Halved chroma is interpolated linearly between sample centres,
 * with weights of 3/4 and 1/4 and rounding that alternates so as to add no bias. Other ratios repeat samples.
 *
 * <p>A row is held as an array for each column within a unit, with an element for each unit. For one thread.
 */
final class Upsampler {
    private final Component component;
    private final boolean interpolatesAcross;
    private final boolean interpolatesDown;
    private final int[][] blended;
    private final int[][] doubled;
    private final int[][] result;
    private final int[] shifted;

    Upsampler(JpegStream stream, Component c) {
        component = c;
        boolean halfHeight = 2 * c.down == stream.down;
        interpolatesAcross = 2 * c.across == stream.across && c.width > 2 && (halfHeight || c.down == stream.down);
        interpolatesDown = halfHeight && (interpolatesAcross || c.across == stream.across);
        blended = new int[interpolatesDown ? 8 * c.across : 0][stream.units()];
        doubled = new int[interpolatesAcross ? 8 * stream.across : 0][stream.units()];
        result = new int[8 * stream.across][];
        shifted = new int[stream.units()];
    }

    /** Returns the picture's row {@code y}, given the component's nearest row and the next nearest. */
    int[][] row(int y, int[][] near, int[][] far) {
        for (int x = 0; x < blended.length; x++) {
            weigh(blended[x], near[x], far[x], interpolatesAcross ? 0 : 1 + y % 2, interpolatesAcross ? 0 : 2);
        }
        int[][] in = interpolatesDown ? blended : near;
        if (interpolatesAcross) {
            doubleWidth(in);
            return doubled;
        }
        for (int x = 0; x < result.length; x++) {
            result[x] = in[x * in.length / result.length];
        }
        return result;
    }

    private void doubleWidth(int[][] in) {
        int last = in.length - 1;
        int end = shifted.length - 1;
        int padding = component.width % in.length;
        if (padding > 0) {
            in[padding][end] = in[padding - 1][end];
        }
        int shift = interpolatesDown ? 4 : 2;
        System.arraycopy(in[last], 0, shifted, 1, end);
        shifted[0] = in[0][0];
        for (int x = 0; x <= last; x++) {
            weigh(doubled[2 * x], in[x], x == 0 ? shifted : in[x - 1], interpolatesDown ? 8 : 1, shift);
        }
        System.arraycopy(in[0], 1, shifted, 0, end);
        shifted[end] = in[last][end];
        for (int x = 0; x <= last; x++) {
            weigh(doubled[2 * x + 1], in[x], x == last ? shifted : in[x + 1], interpolatesDown ? 7 : 2, shift);
        }
    }

    private static void weigh(int[] out, int[] near, int[] far, int rounding, int shift) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (3 * near[i] + far[i] + rounding) >> shift;
        }
    }
}
