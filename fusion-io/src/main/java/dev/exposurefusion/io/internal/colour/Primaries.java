package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import java.awt.color.ICC_Profile;
import java.awt.color.ICC_ProfileRGB;

/** The primaries of a picture in linear light. */
public final class Primaries {
    /** From XYZ under D50, in which profiles state their primaries. */
    private static final float[][] XYZ_TO_SRGB = {
        {3.133856f, -1.6168667f, -0.4906146f},
        {-0.9787684f, 1.9161415f, 0.0334540f},
        {0.0719453f, -0.2289914f, 1.4052427f}
    };

    // Codes of H.273.
    private static final int REC_709 = 1;
    private static final int LINEAR = 8;

    private Primaries() {}

    /** Gives a picture without a profile one for linear sRGB. */
    public static Image stated(Image linear) {
        byte[] srgb = DescribedColours.coded(REC_709, LINEAR).orElseThrow().profile(linear.channels());
        Metadata metadata = linear.metadata();
        return linear.withMetadata(metadata.withIccProfile(metadata.iccProfile().orElse(srgb)));
    }

    /** Returns the matrix, by rows, from a profile's primaries to those of sRGB; the identity if it states none. */
    public static float[][] toSrgb(Metadata metadata) {
        float[][] matrix = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        try {
            if (metadata.iccProfile().map(ICC_Profile::getInstance).orElse(null) instanceof ICC_ProfileRGB profile) {
                float[][] toXyz = profile.getMatrix();
                for (int i = 0; i < 9; i++) {
                    float[] row = XYZ_TO_SRGB[i / 3];
                    matrix[i / 3][i % 3] =
                            row[0] * toXyz[0][i % 3] + row[1] * toXyz[1][i % 3] + row[2] * toXyz[2][i % 3];
                }
            }
        } catch (IllegalArgumentException damaged) {
            // As when such a picture is read, its colours are taken for sRGB.
        }
        return matrix;
    }
}
