package dev.exposurefusion.io.internal.pixels;

/** Undoes premultiplication, which would otherwise leave a dark fringe. */
public final class Alpha {
    private Alpha() {}

    /** Divides the first {@code channels} rows by the row after them. */
    public static void divideOut(float[][] rows, int channels) {
        float[] alpha = rows[channels];
        for (int c = 0; c < channels; c++) {
            float[] row = rows[c];
            for (int x = 0; x < row.length; x++) {
                row[x] = alpha[x] > 0 ? row[x] / alpha[x] : 0;
            }
        }
    }
}
