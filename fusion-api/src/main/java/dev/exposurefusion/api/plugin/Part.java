package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;
import java.util.List;
import java.util.Set;

/** A step of a {@link Recipe}: a remapper, weight metric, blender, pyramid or finisher. */
public interface Part extends Plugin {
    /** Returns the parameters that this part reads with {@link Context#get}. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** Returns what a method with this part must be given. The first of its parts that wants no bracket decides. */
    default InputKind inputKind() {
        // Here and below, an override in the released interface would count with japicmp as a method added to it.
        return this instanceof Remapper remapper && remapper.takesRadiance() ? InputKind.RADIANCE : InputKind.BRACKET;
    }

    /** Returns what a pipeline should do to the frames for this part, beyond aligning them globally. */
    default Set<Preparation> wantedPreparation() {
        return Set.of();
    }

    /**
     * Returns the most bytes that it stores and holds in rows, apart from what it stores only {@linkplain Engine#storeIfRoom
     * if there is room}. Unless it says, a blender is taken to hold 120 rows of each frame on each thread.
     */
    default long workingBytes(Workload job) {
        return this instanceof Blender ? job.rows(120, job.frames()) : 0;
    }
}
