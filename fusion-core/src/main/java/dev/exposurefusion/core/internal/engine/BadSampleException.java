package dev.exposurefusion.core.internal.engine;

/** Stops a pass that met NaN, infinity or a negative weight. The job then looks for the part that made it. */
public final class BadSampleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadSampleException() {
        super("a sample is NaN or infinite, or a weight is negative");
    }
}
