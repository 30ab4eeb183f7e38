package dev.exposurefusion.core;

import dev.exposurefusion.api.plugin.Recipe;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a {@code Fusion} was put together: all that saved settings need to build it again.
 *
 * @param method the method that it started from, or null if it was composed of parts alone
 * @param preceding the remappers that were put before it, the first to run first
 * @param parts the parts that were added, in the order that they run
 * @param parameters those that the user set
 */
public record Composition(
        @Nullable String method, List<String> preceding, List<Recipe.Step> parts, Map<String, Object> parameters) {}
