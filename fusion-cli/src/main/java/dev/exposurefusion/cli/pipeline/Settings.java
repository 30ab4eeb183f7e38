package dev.exposurefusion.cli.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a bracket. It can be serialised, to be sent to another machine.
 *
 * @param method the method's name, or null for the default
 * @param parameters the method's parameters, as typed
 * @param align whether to align the frames
 * @param crop whether to keep only the area that all aligned frames cover
 * @param deghost whether to remove ghosts
 * @param reference the index of the reference frame, counted from 0, or null for the best exposed
 */
public record Settings(
        @Nullable String method,
        Map<String, String> parameters,
        boolean align,
        boolean crop,
        boolean deghost,
        @Nullable Integer reference)
        implements Serializable {
    /** Copies the parameters, keeping their order. */
    public Settings {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    /**
     * Returns the method with its parameters set.
     *
     * @throws ConfigurationException if the method or a parameter is unknown, or a value is out of range
     */
    public Fusion fusion(Plugins plugins) {
        return applyTo(method == null ? Fusion.standard() : Fusion.method(method, plugins));
    }

    /** Sets the parameters on a method that was chosen elsewhere. */
    public Fusion applyTo(Fusion fusion) {
        Fusion set = fusion;
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            set = set.with(parameter.getKey(), parameter.getValue());
        }
        return set;
    }
}
