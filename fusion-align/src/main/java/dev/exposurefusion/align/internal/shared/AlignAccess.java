package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Image;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Lets the preparation of a bracket make what users only read. */
public abstract class AlignAccess {
    private static volatile @Nullable AlignAccess instance;

    protected AlignAccess() {}

    /** {@link Movement} provides it as it is initialised. */
    static AlignAccess get() {
        try {
            Class.forName(Movement.class.getName());
        } catch (ClassNotFoundException impossible) {
            throw new AssertionError(impossible);
        }
        return Objects.requireNonNull(instance);
    }

    public static void provide(AlignAccess access) {
        instance = access;
    }

    protected abstract Alignment estimate(
            Aligner aligner, List<Image> frames, @Nullable Glances glances, ToIntFunction<List<Transform>> choice);

    protected abstract Alignment refined(Alignment alignment, List<Image> frames, Glances glances);

    protected abstract boolean resamples(Alignment alignment, int index);

    protected abstract Movement movement(double[] replaced, Image map);

    protected abstract Movement withMap(Movement movement, Image map);
}
