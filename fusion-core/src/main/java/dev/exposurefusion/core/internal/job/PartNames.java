package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.Locale;

/** What messages call plugins. */
public final class PartNames {
    private PartNames() {}

    /** Returns "method", "metric", "blender" and so on. */
    public static String ofKind(Class<? extends Plugin> kind) {
        if (kind == FusionMethod.class) {
            return "method";
        }
        return kind == WeightMetric.class ? "metric" : kind.getSimpleName().toLowerCase(Locale.ROOT);
    }
}
