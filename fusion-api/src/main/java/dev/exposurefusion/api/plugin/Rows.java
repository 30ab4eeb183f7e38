package dev.exposurefusion.api.plugin;

import java.util.function.Supplier;

/** The rows that a {@link RowKernel} may read and must write. Each is exactly as long as its raster is wide. */
public interface Rows {
    /** Returns the number of the row to fill. */
    int y();

    /** Returns the row to fill in one channel. */
    float[] out(int channel);

    /**
     * Returns a row of an input, which must not be changed or kept. Rows above and below the picture are its mirror
     * image, with the edge row repeated. Reading beyond the declared margin is an error.
     */
    float[] in(Raster input, int channel, int y);

    /** Returns row {@link #y()} of an input. */
    default float[] in(Raster input, int channel) {
        return in(input, channel, y());
    }

    /** Returns a work array at least this long, with undefined contents, for this call only. Slots count from 0. */
    float[] scratch(int slot, int length);

    /** Returns this thread's instance of a tool that is costly to make, such as a solver. Each kernel has one of each type. */
    <T> T workspace(Class<T> type, Supplier<T> factory);
}
