package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import java.math.BigDecimal;

/** The limit on a frame's pixels: the user's, or what an array holds. */
public final class PixelLimit {
    private PixelLimit() {}

    public static void require(int width, int height, long maxPixels) throws BadFileException {
        long limit = Math.min(maxPixels, Source.LARGEST_ARRAY);
        if ((long) width * height > limit) {
            throw new BadFileException(Reason.TOO_LARGE, exceeded(width, height, limit));
        }
    }

    public static String exceeded(int width, int height, long limit) {
        return "its " + width + " x " + height + " pixels are more than the limit of "
                + BigDecimal.valueOf(limit, 6).stripTrailingZeros().toPlainString()
                + " megapixels a frame; if the picture is really that large, "
                + ((long) width * height > Source.LARGEST_ARRAY ? "shrink it" : "raise the limit");
    }
}
