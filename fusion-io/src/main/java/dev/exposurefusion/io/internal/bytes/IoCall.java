package dev.exposurefusion.io.internal.bytes;

import java.io.IOException;

/** A computation that may throw an IOException. */
public interface IoCall<T> {
    T run() throws IOException;
}
