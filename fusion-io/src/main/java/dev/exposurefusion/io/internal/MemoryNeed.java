package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.NotEnoughMemoryException;
import java.util.List;

/** The heap that a job on some files takes, for refusing it early and advising a size that is enough at once. */
final class MemoryNeed {
    /** The engine's coarse pyramid levels and row buffers. */
    private static final int ENGINE_BYTES_A_PIXEL = 6;

    private final String job;
    private final long frames;
    private final long whole;

    MemoryNeed(String firstName, List<Header> headers, long workingBytes) {
        Header first = headers.get(0);
        long sum = 0;
        long largest = 0;
        for (Header header : headers) {
            sum += header.sizeInBytes();
            largest = Math.max(largest, header.sizeInBytes());
        }
        String size = first.uprightWidth() + " x " + first.uprightHeight();
        this.job = headers.size() == 1
                ? "working on " + firstName + " (" + size + ")"
                : "a bracket of " + headers.size() + " frames of " + size + ", from " + firstName + " on,";
        this.frames = sum;
        // The result, and one more picture for a frame that is being converted or aligned.
        this.whole = sum + Math.max(workingBytes, 2 * largest + ENGINE_BYTES_A_PIXEL * first.pixels());
    }

    /** Refuses only what is certain to fail. */
    void check() {
        if (frames > Runtime.getRuntime().maxMemory()) {
            throw exception();
        }
    }

    NotEnoughMemoryException exception() {
        return new NotEnoughMemoryException(job, whole);
    }
}
