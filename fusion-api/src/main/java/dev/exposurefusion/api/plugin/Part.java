package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/** A step of a {@link Recipe}: a remapper, weight metric, blender, pyramid or finisher. */
public interface Part extends Plugin {
    /** Returns the parameters that this part reads with {@link Context#get}. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * Returns all that this part asks of a job. The methods that return a single need, such as {@link #inputKind}, read it
     * from here; one that is overridden takes precedence.
     */
    default Needs needs() {
        return Needs.STANDARD;
    }

    /** Returns the need set by {@link Needs#withInput}. */
    default InputKind inputKind() {
        // Here and below, an override in the released interface would count with japicmp as a method added to it.
        return this instanceof Remapper remapper && remapper.takesRadiance() ? InputKind.RADIANCE : needs().input;
    }

    /** Returns the need set by {@link Needs#withPreparation}. */
    default Set<Preparation> wantedPreparation() {
        return needs().preparation;
    }

    /** Returns the need set by {@link Needs#withWorkingBytes}. */
    default long workingBytes(Workload job) {
        ToLongFunction<Workload> stated = needs().workingBytes;
        return stated != null ? stated.applyAsLong(job) : this instanceof Blender ? job.rows(120, job.frames()) : 0;
    }
}
