package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.api.FusionException.Reason;
import java.io.IOException;

/** A file's content is at fault. The message is for the user, and does not name the file. */
public sealed class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    /** For a programmer; empty if there is none. */
    private final String advice;

    /** For a file that cannot be reached, whatever it holds. */
    public BadFileException(String problem) {
        this(Reason.INPUT_OUTPUT, problem);
    }

    public BadFileException(Reason reason, String problem) {
        this(reason, problem, "");
    }

    public BadFileException(Reason reason, String problem, String advice) {
        super(problem);
        this.reason = reason;
        this.advice = advice;
    }

    /** For a file that another reader may know, or a picture that another format may hold. */
    public static BadFileException unsupported(String problem) {
        return new Unknown(Reason.UNSUPPORTED_FORMAT, problem);
    }

    public static BadFileException unknown(String problem) {
        return new Unknown(Reason.NOT_A_PICTURE, problem);
    }

    public boolean isUnsupported() {
        return this instanceof Unknown;
    }

    public boolean isDamage() {
        return reason == Reason.TRUNCATED || reason == Reason.CORRUPT;
    }

    public Reason reason() {
        return reason;
    }

    public String advice() {
        return advice;
    }

    public static BadFileException truncated() {
        return new BadFileException(
                Reason.TRUNCATED,
                "the file is truncated: it ends before its picture does; copy it again from its source");
    }

    public static BadFileException corrupt(String detail) {
        return new BadFileException(
                Reason.CORRUPT, "the file is corrupt (" + detail + "); copy it again from its source");
    }

    /** For a header that claims more pixels than the rest of the file could hold. */
    public static BadFileException tooShortFor(long width, long height) {
        return new BadFileException(
                Reason.TRUNCATED,
                "the file is truncated or corrupt: it is too short to hold the " + width + " x " + height
                        + " pixels that it claims");
    }

    private static final class Unknown extends BadFileException {
        private static final long serialVersionUID = 1;

        Unknown(Reason reason, String problem) {
            super(reason, problem);
        }
    }
}
