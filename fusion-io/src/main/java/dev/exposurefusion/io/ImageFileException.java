package dev.exposurefusion.io;

import dev.exposurefusion.api.FusionException;
import org.jspecify.annotations.Nullable;

/** A file or stream could not be read or written. The message starts with its name. */
public final class ImageFileException extends FusionException {
    private static final long serialVersionUID = 1;

    /** The message without the file's name. */
    private final String problem;

    /** Creates an exception whose message is the file's name, a colon and the problem. */
    public ImageFileException(String file, String problem) {
        this(file, problem, null);
    }

    /** Creates an exception that also wraps its cause. */
    public ImageFileException(String file, String problem, @Nullable Throwable cause) {
        this(Reason.INPUT_OUTPUT, file, problem, cause);
    }

    /** Creates an exception with a more exact reason than {@link Reason#INPUT_OUTPUT}. */
    public ImageFileException(Reason reason, String file, String problem, @Nullable Throwable cause) {
        super(reason, file + ": " + problem, cause);
        this.problem = problem;
    }

    /** Returns the message without the file's name. */
    public String problem() {
        return problem;
    }
}
