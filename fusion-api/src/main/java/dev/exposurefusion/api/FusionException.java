package dev.exposurefusion.api;

import org.jspecify.annotations.Nullable;

/** The root of this library's exceptions. The message names the cause and is fit to show to a user. */
public class FusionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an exception with no cause. */
    public FusionException(String message) {
        super(message);
    }

    /** Creates an exception that wraps its cause. */
    public FusionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
