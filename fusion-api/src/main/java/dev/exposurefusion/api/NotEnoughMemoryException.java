package dev.exposurefusion.api;

/** A job is too large for the Java heap. The message says how large a heap to ask for. */
public final class NotEnoughMemoryException extends FusionException {
    private static final long serialVersionUID = 1;
    private static final long MEGABYTE = 1 << 20;

    /** The estimate, in bytes. */
    private final long bytesNeeded;

    /**
     * Creates an exception for a job whose data takes {@code dataBytes}.
     *
     * @param job what was attempted, such as "fusing 3 frames of 6000 x 4000"
     * @param dataBytes the size of all that the job holds at once; room for the collector is added here
     */
    public NotEnoughMemoryException(String job, long dataBytes) {
        this(heapFor(dataBytes), job);
    }

    private NotEnoughMemoryException(long megabytes, String job) {
        super(job + " needs about " + megabytes + " MB of memory, but Java's heap is limited to "
                + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB; run Java with -Xmx" + megabytes + "m");
        this.bytesNeeded = megabytes * MEGABYTE;
    }

    /** Returns the size of heap that should let the job finish. */
    public long bytesNeeded() {
        return bytesNeeded;
    }

    private static long heapFor(long dataBytes) {
        // The job has just failed in this heap, so never advise one that is barely larger.
        long bytes = Math.max(dataBytes, Runtime.getRuntime().maxMemory());
        long megabytes = bytes / MEGABYTE * 5 / 4 + 32;
        return (megabytes + 63) / 64 * 64;
    }
}
