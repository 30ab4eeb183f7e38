package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.core.Fusion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Fusion} was put together, in the names that make it again.
 *
 * @param method the method that it started from, or null if it was composed of parts alone
 * @param preceding the remappers that were put before it, the first to run first
 * @param parts the parts that were added, in the order that they run
 * @param parameters those that the user set
 */
public record Composition(
        @Nullable String method, List<String> preceding, List<Recipe.Step> parts, Map<String, Object> parameters) {}
