package dev.exposurefusion.api;

/** Pictures that cannot be used as asked: none at all, of different sizes, or too small. */
public final class InvalidInputException extends FusionException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message names the pictures at fault. */
    public InvalidInputException(String message) {
        this(Reason.UNSUITABLE_FRAMES, message);
    }

    /** Creates an exception with a more exact reason. */
    public InvalidInputException(Reason reason, String message) {
        super(reason, message, null);
    }
}
