package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.api.FusionException.Reason;
import java.io.IOException;

/** A file's content is at fault. The message is for the user, and does not name the file. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    private final Reason reason;
    private final boolean unsupported;

    /** Advice for a programmer; empty if there is none. */
    private String advice = "";

    /** For a file that cannot be accessed, whatever its content. */
    public BadFileException(String problem) {
        this(Reason.INPUT_OUTPUT, problem);
    }

    public BadFileException(Reason reason, String problem) {
        this(reason, problem, false);
    }

    public BadFileException(Reason reason, String problem, boolean unsupported) {
        super(problem);
        this.reason = reason;
        this.unsupported = unsupported;
    }

    /** For a file that an ImageIO reader may be able to read, or a picture that another format can hold. */
    public static BadFileException unsupported(String problem) {
        return new BadFileException(Reason.UNSUPPORTED_FORMAT, problem, true);
    }

    /** For a valid file that must not be passed on to ImageIO either. */
    public static BadFileException refused(String problem) {
        return new BadFileException(Reason.UNSUPPORTED_FORMAT, problem);
    }

    public BadFileException advising(String sentence) {
        advice = sentence;
        return this;
    }

    /** Tells whether another codec is worth trying. */
    public boolean isUnsupported() {
        return unsupported;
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
}
