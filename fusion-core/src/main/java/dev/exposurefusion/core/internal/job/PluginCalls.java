package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.internal.engine.BadSampleException;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Calls plugins, and names the plugin in any unexpected exception. */
public final class PluginCalls {
    private PluginCalls() {}

    static <T> T call(Class<? extends Plugin> kind, Plugin plugin, Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (FusionException | CancellationException | BadSampleException known) {
            throw known;
        } catch (RuntimeException | LinkageError broken) {
            throw new PluginException(describe(kind, plugin) + " failed: " + broken, broken);
        }
    }

    static String describe(Class<? extends Plugin> kind, Plugin plugin) {
        return "the " + kindName(kind) + " '" + plugin.name() + "' ("
                + plugin.getClass().getName() + ")";
    }

    /** Returns "method", "metric", "blender" and so on. */
    public static String kindName(Class<? extends Plugin> kind) {
        if (kind == FusionMethod.class) {
            return "method";
        }
        return kind == WeightMetric.class ? "metric" : kind.getSimpleName().toLowerCase(Locale.ROOT);
    }
}
