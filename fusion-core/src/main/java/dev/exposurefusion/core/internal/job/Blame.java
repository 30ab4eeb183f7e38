package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.core.internal.engine.BadSampleException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Calls a plugin, and puts its name on anything unforeseen that it throws. */
final class Blame {
    private Blame() {}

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
        return "the " + PartNames.ofKind(kind) + " '" + plugin.name() + "' ("
                + plugin.getClass().getName() + ")";
    }
}
