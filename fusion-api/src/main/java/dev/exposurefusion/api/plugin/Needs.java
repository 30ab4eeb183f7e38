package dev.exposurefusion.api.plugin;

import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Part} asks of the job that runs it. Start from {@link #STANDARD}. Immutable.
 *
 * <pre>{@code
 * Needs.STANDARD.withPreparation(Preparation.DEGHOSTING).withWorkingBytes(job -> job.planes(8))
 * }</pre>
 */
public final class Needs {
    /** A globally aligned bracket at its full size, with masked pixels filled. */
    public static final Needs STANDARD = new Needs(InputKind.BRACKET, Set.of(), Set.of(), Long.MAX_VALUE, null, null);

    /** What a part either needs or does not. */
    public enum Flag {
        /** A metric measures colour, so it is left out when the bracket is grey. */
        NEEDS_COLOUR,
        /** A blender works over the recipe's pyramid. Without this flag, choosing a pyramid is an error. */
        USES_PYRAMID,
        /** A blender keeps masked pixels out by itself, so they are not filled. The other parts see them as they are. */
        HEEDS_MASKS,
        /** To save memory, a blender may be given many layers that do not overlap as one frame, which has no original. */
        TAKES_MERGED_LAYERS
    }

    final InputKind input;
    final Set<Preparation> preparation;
    private final Set<Flag> flags;
    final long leastPixels;
    final @Nullable ToLongFunction<Workload> workingBytes;
    final @Nullable ToIntFunction<Workload> remappedFrames;

    private Needs(
            InputKind input,
            Set<Preparation> preparation,
            Set<Flag> flags,
            long leastPixels,
            @Nullable ToLongFunction<Workload> workingBytes,
            @Nullable ToIntFunction<Workload> remappedFrames) {
        this.input = input;
        this.preparation = preparation;
        this.flags = flags;
        this.leastPixels = leastPixels;
        this.workingBytes = workingBytes;
        this.remappedFrames = remappedFrames;
    }

    /** Returns a copy that takes this kind of input. A method takes that of its first part that does not take a bracket. */
    public Needs withInput(InputKind kind) {
        return new Needs(kind, preparation, flags, leastPixels, workingBytes, remappedFrames);
    }

    /** Returns a copy that asks a pipeline for these steps, beyond global alignment. */
    public Needs withPreparation(Preparation... steps) {
        return new Needs(input, Set.of(steps), flags, leastPixels, workingBytes, remappedFrames);
    }

    /** Returns a copy with exactly these flags. */
    public Needs withFlags(Flag... wanted) {
        return new Needs(input, preparation, Set.of(wanted), leastPixels, workingBytes, remappedFrames);
    }

    /**
     * Returns a copy whose frames may be halved, down to this many pixels, when a smaller result is wanted. Use it only
     * for a blender whose blend of smaller frames looks like the larger blend shrunk.
     */
    public Needs withLeastPixels(long pixels) {
        return new Needs(input, preparation, flags, pixels, workingBytes, remappedFrames);
    }

    /**
     * Returns a copy that states the most bytes that the part stores and holds in rows, leaving out what it stores only
     * {@linkplain Engine#storeIfRoom if there is room}. The default is 0, or for a blender 120 rows of each frame on each thread.
     */
    public Needs withWorkingBytes(ToLongFunction<Workload> bytes) {
        return new Needs(input, preparation, flags, leastPixels, bytes, remappedFrames);
    }

    /** Returns a copy that states about how many frames a remapper makes, for the memory estimate. The default is four of each. */
    public Needs withRemappedFrames(ToIntFunction<Workload> count) {
        return new Needs(input, preparation, flags, leastPixels, workingBytes, count);
    }

    /** Tells whether a flag is set. */
    public boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
