package dev.exposurefusion.api;

import java.util.EnumMap;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The root of this library's exceptions. The message names the cause and is fit to show to an end user. What a program needs is
 * kept apart: the {@link #reason()}, the {@link #frame()} and any {@link #advice}.
 */
public class FusionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. Later releases may add to these. */
    public enum Reason {
        /** An unknown method or parameter, a value out of range, or settings that cannot work together. */
        WRONG_SETTING,
        /** The frames are sound, but cannot be used as asked: there are none, or they are too small, for instance. */
        UNSUITABLE_FRAMES,
        /** The frames differ in size. */
        DIFFERENT_SIZES,
        /** There are more frames than the limit. */
        TOO_MANY_FRAMES,
        /** A frame is beyond the limit on pixels, or the job beyond its whole memory budget. */
        TOO_LARGE,
        /** A file is of no known picture format. */
        NOT_A_PICTURE,
        /** A picture is of a kind that cannot be read or written here, or whose converter is missing or not allowed. */
        UNSUPPORTED_FORMAT,
        /** A file ends before its picture does. */
        TRUNCATED,
        /** A file is damaged in some other way. */
        CORRUPT,
        /** A file or stream could not be opened, read or written, whatever it holds. */
        INPUT_OUTPUT,
        /** The Java heap is too small, or too full. */
        NOT_ENOUGH_MEMORY,
        /** A plugin failed. */
        PLUGIN_FAILED,
        /** None of the others. */
        OTHER
    }

    /** Whom advice is for. */
    public enum Caller {
        /** Someone who typed a command. */
        COMMAND,
        /** A Java programmer. */
        JAVA
    }

    /** What went wrong. */
    private Reason reason = Reason.OTHER;

    /** The frame's index, or -1. */
    private int frame = -1;

    /** The advice for each kind of caller. */
    private final EnumMap<Caller, String> advice = new EnumMap<>(Caller.class);

    /** Creates an exception with no cause. */
    public FusionException(String message) {
        super(message);
    }

    /** Creates an exception that wraps its cause. */
    public FusionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Creates an exception with a reason. */
    public FusionException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    /** Returns what went wrong. */
    public final Reason reason() {
        return reason;
    }

    /** Returns the index, counted from 0, of the frame that is at fault, if one is. */
    public final OptionalInt frame() {
        return frame < 0 ? OptionalInt.empty() : OptionalInt.of(frame);
    }

    /** Returns a sentence on the option or the method that helps, if there is one. */
    public final Optional<String> advice(Caller caller) {
        return Optional.ofNullable(advice.get(caller));
    }

    /** Says which frame is at fault, before this is thrown, and returns this. */
    public final FusionException inFrame(int index) {
        frame = index;
        return this;
    }

    /** Gives advice for each kind of caller, before this is thrown, and returns this. Empty text is none. */
    public final FusionException advising(String command, String java) {
        advice.put(Caller.COMMAND, command);
        advice.put(Caller.JAVA, java);
        advice.values().removeIf(String::isEmpty);
        return this;
    }

    /** Adds the advice for programmers, who are the ones to read a stack trace. */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message is for end users.
    public String toString() {
        return super.toString()
                + advice(Caller.JAVA).map(sentence -> ". " + sentence).orElse("");
    }
}
