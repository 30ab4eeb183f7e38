package dev.exposurefusion.io.internal.pixels;

/** Receives one thread's decoded rows of 8-bit samples. */
public interface RowSink {
    /** Returns the array to fill with one plane of the next row. */
    byte[] bytes(int plane);

    /** Takes the filled arrays as stored row {@code y}. Between flushes, rows must be consecutive. */
    void commit(int y);

    default void flush() {}
}
