package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Lets our other modules reach what {@link Fusion} and {@link Execution} keep from users. */
public abstract class CoreAccess {
    private static volatile @Nullable CoreAccess instance;

    protected CoreAccess() {}

    public static CoreAccess get() {
        // That class provides it as it is initialised.
        Objects.requireNonNull(Execution.standard());
        return Objects.requireNonNull(instance);
    }

    public static void provide(CoreAccess access) {
        instance = access;
    }

    /** Returns a copy that asks this, with a number of bytes, before a job stores something only to save time. */
    public abstract Execution askingForSpareMemory(Execution execution, LongPredicate mayTake);

    public abstract Composition composition(Fusion fusion);

    public abstract Outcome fuse(Fusion fusion, List<Image> frames);

    public abstract Renderer renderer(List<Image> frames);

    /** Returns the fewest pixels that the frames may be halved to for a smaller result. */
    public abstract long leastPixels(Fusion fusion);

    public abstract Outcome fuseInTurn(Fusion fusion, int count, IntFunction<Image> frames);
}
