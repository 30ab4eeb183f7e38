package dev.exposurefusion.api.internal.shared;

import dev.exposurefusion.api.Image;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the other modules may do with an image, and users may not. */
public abstract class ImageAccess {
    private static volatile @Nullable ImageAccess provided;

    /** {@link Image} provides it as it is initialised. */
    public static void provide(ImageAccess access) {
        provided = access;
    }

    /** It is available once any image exists. */
    public static ImageAccess get() {
        return Objects.requireNonNull(provided);
    }

    /** Returns a builder that shares the samples of an image which came straight from a builder, and which nobody else holds. */
    public abstract Image.Builder reopen(Image image);

    /** Copies part of a row as 8-bit samples. */
    public abstract void readSamples(Image image, int channel, int x, int y, int count, byte[] out, int offset);
}
