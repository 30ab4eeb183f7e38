package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import java.util.Objects;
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
}
