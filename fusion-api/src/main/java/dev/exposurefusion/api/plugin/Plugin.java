package dev.exposurefusion.api.plugin;

import java.util.ServiceLoader;

/**
 * What every method and part has: a name, a line of help and declared parameters.
 *
 * <p>One instance serves all threads and all jobs, so a plugin keeps no mutable state. To be found by name it needs a
 * public constructor without arguments and a {@link ServiceLoader} registration under the interface it implements.
 */
public interface Plugin {
    /** Returns the name that users type: lower-case letters, digits and hyphens. */
    String name();

    /** Returns one line that says what the plugin does. */
    default String description() {
        return "";
    }
}
