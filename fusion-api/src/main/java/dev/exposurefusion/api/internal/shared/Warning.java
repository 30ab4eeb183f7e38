package dev.exposurefusion.api.internal.shared;

import dev.exposurefusion.api.FusionException.Caller;

/**
 * Something that the user of a finished job should know.
 *
 * @param message the sentence for an end user, which names no option or method
 * @param forCommand the same with the option that helps
 * @param forJava the same with the method that helps
 */
public record Warning(String message, String forCommand, String forJava) {
    /** Returns a warning that no setting helps with. */
    public static Warning of(String message) {
        return new Warning(message, message, message);
    }

    /** Returns a warning that ends in advice for each kind of caller. */
    public static Warning advising(String message, String command, String java) {
        return new Warning(message, message + "; " + command, message + "; " + java);
    }

    /** Returns the sentence for this caller. */
    public String text(Caller caller) {
        return caller == Caller.COMMAND ? forCommand : forJava;
    }
}
