package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;
import java.util.List;

/** A step of a {@link Recipe}: a remapper, weight metric, blender, pyramid or finisher. */
public interface Part extends Plugin {
    /** Returns the parameters that this part reads with {@link Context#get}. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }
}
