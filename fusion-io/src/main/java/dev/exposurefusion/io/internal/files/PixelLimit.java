package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.math.BigDecimal;

/** The limit on a frame's pixels: the user's, or what an array holds. */
public final class PixelLimit {
    private static final String ADVICE = "ReadOptions.withMaxPixels sets the limit, up to 2,147 megapixels.";

    private PixelLimit() {}

    /** Checks a file's header. */
    public static void require(int width, int height, long maxPixels) throws BadFileException {
        if (isExceeded(width, height, maxPixels)) {
            throw new BadFileException(Reason.TOO_LARGE, problem(width, height, maxPixels)).advising(ADVICE);
        }
    }

    /** Checks a picture or canvas that is not a file. */
    public static void require(String name, int width, int height, long maxPixels) {
        if (isExceeded(width, height, maxPixels)) {
            throw new InvalidInputException(Reason.TOO_LARGE, name + ": " + problem(width, height, maxPixels))
                    .advising("", ADVICE);
        }
    }

    private static boolean isExceeded(int width, int height, long maxPixels) {
        return (long) width * height > Math.min(maxPixels, SeekableInput.LARGEST_ARRAY);
    }

    private static String problem(int width, int height, long maxPixels) {
        BigDecimal megapixels = BigDecimal.valueOf(Math.min(maxPixels, SeekableInput.LARGEST_ARRAY), 6);
        return "its " + width + " x " + height + " pixels are more than the limit of "
                + megapixels.stripTrailingZeros().toPlainString() + " megapixels a frame";
    }
}
