package dev.exposurefusion.io.internal.bytes;

import java.io.IOException;

/** A file's content is at fault. The message is for the user, and does not name the file. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean unsupported;

    public BadFileException(String problem) {
        this(problem, false);
    }

    private BadFileException(String problem, boolean unsupported) {
        super(problem);
        this.unsupported = unsupported;
    }

    /** For a file that another reader may know, or a picture that another format may hold. */
    public static BadFileException unsupported(String problem) {
        return new BadFileException(problem, true);
    }

    public boolean isUnsupported() {
        return unsupported;
    }

    public static BadFileException truncated() {
        return new BadFileException(
                "the file is truncated: it ends before its picture does; copy it again from its source");
    }

    public static BadFileException corrupt(String detail) {
        return new BadFileException("the file is corrupt (" + detail + "); copy it again from its source");
    }

    /** For a header that claims more pixels than the rest of the file could hold. */
    public static BadFileException tooShortFor(long width, long height) {
        return new BadFileException("the file is truncated or corrupt: it is too short to hold the " + width + " x "
                + height + " pixels that it claims");
    }
}
