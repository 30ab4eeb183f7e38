package dev.exposurefusion.api.internal.shared;

import dev.exposurefusion.api.Image;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets the one who has just built an image, and shown it to nobody, go on writing in its samples. */
public final class Rewriting {
    private static volatile @Nullable Function<Image, Image.Builder> opener;

    private Rewriting() {}

    /** {@link Image} provides it as it is initialised. */
    public static void provide(Function<Image, Image.Builder> access) {
        opener = access;
    }

    /** Returns a builder that shares the samples of an image which came straight from a builder. */
    public static Image.Builder reopen(Image image) {
        return Objects.requireNonNull(opener).apply(image);
    }
}
