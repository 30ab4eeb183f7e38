package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.core.Execution;
import java.io.IOException;

/** Delivers the decompressed rows of a strip, tile or picture in order. */
public interface Decompressor extends AutoCloseable {
    void read(byte[] row) throws IOException;

    /** Checks the end of the data, and verifies the checksum if there is one. */
    default void finish(Execution execution) throws IOException {}

    @Override
    default void close() {}
}
