package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.Header;
import org.jspecify.annotations.Nullable;

/** Turns CMYK into sRGB: by multiplying the inks, or on request through the file's profile. For one thread. */
public final class Inks {
    private final @Nullable ProfileTransform transform;

    public Inks(Header header, ReadOptions options) {
        byte[] profile = options.cmykProfile() ? header.tags().profileFor(4) : null;
        transform = profile == null ? null : ProfileTransform.between(profile, null, header.width());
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
