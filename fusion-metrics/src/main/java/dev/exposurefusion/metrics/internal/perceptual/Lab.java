package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** sRGB to CIELAB and back, scaled as L / 100, (a + 128) / 255 and (b + 128) / 255. A grey picture has only L. */
final class Lab {
    static final String SPACE = "cielab";

    /** The red and blue shares of X, Y and Z, each relative to white. Green has the rest, so grey stays exact. */
    private static final float[][] TO_XYZ = {
        {0.4339499f, 0.1898403f}, {0.2126729f, 0.0721750f}, {0.0177566f, 0.8727754f}
    };

    /** The X and Z shares of red, green and blue. Y has the rest. */
    private static final float[][] TO_RGB = {
        {3.079955f, -0.5428161f}, {-0.9212586f, 0.0452475f}, {0.0528874f, 1.1511385f}
    };

    private static final float KNEE = 6f / 29;
    private static final float KNEE_CUBED = KNEE * KNEE * KNEE;
    private static final float SRGB_KNEE = 0.0031308f;
    private static final float NEUTRAL = 128f / 255;

    private Lab() {}

    /** Returns a frame in CIELAB, whatever space it is blended in. */
    static Raster of(Frame frame) {
        return frame.space().equals(SPACE) ? frame.samples() : fromPicture(frame.picture());
    }

    static Raster lightness(Raster picture) {
        Raster linear = picture.curve(Lab::decode);

        return Raster.compute(1, 0, List.of(linear), rows -> {
            float[] out = rows.out(0);
            mix(rows, linear, TO_XYZ[1], out);
            compress(out, rows);
            RowMath.linear(out, 1.16f, -0.16f, out);
        });
    }

    static Raster fromPicture(Raster picture) {
        if (picture.channels() == 1) {
            return lightness(picture);
        }
        Raster linear = picture.curve(Lab::decode);
        return Raster.compute(3, 0, List.of(linear), rows -> {
            float[][] xyz = {rows.out(1), rows.out(0), rows.out(2)};
            for (int c = 0; c < 3; c++) {
                mix(rows, linear, TO_XYZ[c], xyz[c]);
                compress(xyz[c], rows);
            }
            opponents(rows.out(0), rows.out(1), rows.out(2));
        });
    }

    /** Colours outside sRGB are clipped. */
    static Raster toPicture(Raster lab) {
        Raster xyz = Raster.compute(lab.channels(), 0, List.of(lab), rows -> {
            float[] y = rows.out(lab.channels() / 2);
            RowMath.linear(rows.in(lab, 0), 1 / 1.16f, 0.16f / 1.16f, y);
            if (lab.channels() == 3) {
                offset(y, rows.in(lab, 1), 255f / 500, rows.out(0));
                offset(y, rows.in(lab, 2), -255f / 200, rows.out(2));
            }
            for (int c = 0; c < lab.channels(); c++) {
                expand(rows.out(c));
            }
        });

        return Raster.compute(lab.channels(), 0, List.of(xyz), rows -> {
            for (int c = 0; c < lab.channels(); c++) {
                mix(rows, xyz, TO_RGB[c], rows.out(c));
                encode(rows.out(c), rows);
            }
        });
    }

    private static double decode(double sample) {
        return LinearLight.fromSrgb(Math.min(Math.max(sample, 0), 1));
    }

    private static void encode(float[] row, Rows rows) {
        float[] curved = rows.scratch(0, row.length);
        float[] root = rows.scratch(1, row.length);
        RowMath.clamp(row, 0, 1, row);
        splitAt(SRGB_KNEE, row, curved);
        cubeRoot(curved, root, row.length);
        addPower(root, row);
    }

    /** The power 1 / 2.4 is the power 5 / 4 of the cube root. */
    private static void addPower(float[] root, float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = 12.92f * row[x] + 1.055f * root[x] * (float) Math.sqrt((float) Math.sqrt(root[x])) - 0.055f;
        }
    }

    /** CIELAB's cube root, with its straight foot. */
    private static void compress(float[] row, Rows rows) {
        float[] curved = rows.scratch(0, row.length);
        float[] root = rows.scratch(1, row.length);
        splitAt(KNEE_CUBED, row, curved);
        cubeRoot(curved, root, row.length);
        addFoot(root, row);
    }

    private static void addFoot(float[] root, float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = root[x] + row[x] * (1 / (3 * KNEE * KNEE));
        }
    }

    private static void expand(float[] row) {
        for (int x = 0; x < row.length; x++) {
            float curved = Math.max(row[x], KNEE);
            row[x] = curved * curved * curved + (row[x] - curved) * (3 * KNEE * KNEE);
        }
    }

    /** Leaves in {@code row} how far each sample falls short of the knee, and in {@code curved} the rest. */
    private static void splitAt(float knee, float[] row, float[] curved) {
        for (int x = 0; x < row.length; x++) {
            float beyond = row[x] - knee;
            float size = Math.abs(beyond);
            curved[x] = knee + 0.5f * (beyond + size);
            row[x] = 0.5f * (beyond - size);
        }
    }

    /** For 0.003 to 1: a guess from square roots, good to 0.2%, and one step of Halley's method. It vectorises. */
    private static void cubeRoot(float[] in, float[] out, int count) {
        for (int x = 0; x < count; x++) {
            float fourthRoot = (float) Math.sqrt((float) Math.sqrt(in[x]));
            out[x] = fourthRoot * (0.61761f + 0.47253f * fourthRoot) - 0.02628f - 0.06576f * in[x];
        }
        for (int x = 0; x < count; x++) {
            float cube = out[x] * out[x] * out[x];
            out[x] *= (cube + 2 * in[x]) / (2 * cube + in[x]);
        }
    }

    /** Applies one row of a colour matrix, given by its first and last entries. A grey picture counts as three equal channels. */
    private static void mix(Rows rows, Raster colours, float[] shares, float[] out) {
        int last = colours.channels() - 1;
        RowMath.grey(
                rows.in(colours, 0), rows.in(colours, last / 2), rows.in(colours, last), shares[0], shares[1], out);
    }

    private static void opponents(float[] yToL, float[] xToA, float[] zToB) {
        for (int x = 0; x < yToL.length; x++) {
            xToA[x] = (xToA[x] - yToL[x]) * (500f / 255) + NEUTRAL;
        }
        offsetFromNeutral(yToL, zToB);
        RowMath.linear(yToL, 1.16f, -0.16f, yToL);
    }

    private static void offsetFromNeutral(float[] y, float[] zToB) {
        for (int x = 0; x < y.length; x++) {
            zToB[x] = (y[x] - zToB[x]) * (200f / 255) + NEUTRAL;
        }
    }

    private static void offset(float[] y, float[] opponent, float gain, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = y[x] + gain * (opponent[x] - NEUTRAL);
        }
    }
}
