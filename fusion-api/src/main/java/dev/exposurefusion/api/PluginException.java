package dev.exposurefusion.api;

import org.jspecify.annotations.Nullable;

/** A plugin broke its contract, failed, or shares its name with another. */
public final class PluginException extends FusionException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message names the plugin. */
    public PluginException(String message) {
        this(message, null);
    }

    /** Creates an exception that wraps what the plugin threw. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(Reason.PLUGIN_FAILED, message, cause);
    }
}
