package dev.exposurefusion.api.plugin;

/**
 * Fills one row of a {@link Raster}. It runs on many threads at once, and may be asked for a row more than once, so
 * the row must depend only on the inputs.
 */
@FunctionalInterface
public interface RowKernel {
    /** Writes every sample of every channel of {@link Rows#out}; their earlier contents are undefined. */
    void fill(Rows rows);
}
