package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Turns CMYK into sRGB: by multiplying the inks, or on request through the file's profile. For one thread. */
public final class CmykToRgb {
    private final @Nullable ProfileTransform transform;

    public CmykToRgb(byte @Nullable [] profile, int width, ReadOptions options) {
        transform = profile != null && options.cmykProfile() ? ProfileTransform.between(profile, null, width) : null;
    }

    /** Replaces the first three of four rows of ink, 0 for none, by red, green and blue. */
    public void toRgb(float[][] rows) {
        if (transform != null) {
            transform.apply(rows);
            return;
        }
        float[] black = rows[3];
        for (int c = 0; c < 3; c++) {
            float[] row = rows[c];
            for (int x = 0; x < row.length; x++) {
                row[x] = (1 - row[x]) * (1 - black[x]);
            }
        }
    }
}
