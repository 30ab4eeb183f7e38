package dev.exposurefusion.api;

import java.util.function.Supplier;

/** A job is too large for the Java heap. The message says how much it needs, and the advice which heap to ask for. */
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
        this(job, heapFor(dataBytes), Runtime.getRuntime().maxMemory());
    }

    private NotEnoughMemoryException(String job, long needed, long limit) {
        super(
                Reason.NOT_ENOUGH_MEMORY,
                job + " needs about " + needed / MEGABYTE + " MB of memory, but "
                        + (needed > limit
                                ? "this program may use only " + limit / MEGABYTE + " MB"
                                : "too little of this program's " + limit / MEGABYTE + " MB was free"),
                null);
        this.bytesNeeded = advisedHeap(needed, limit);
        String advice = (needed > limit ? "Run" : "Do less at once, or run") + " Java with -Xmx"
                + bytesNeeded / MEGABYTE + "m.";
        advising(advice, advice);
    }

    /**
     * Runs a task, and throws the explanation if the heap runs out. That is asked for once the task's own data is
     * unreachable, and may free more.
     */
    public static <T, E extends Exception> T guard(Task<T, E> task, Supplier<NotEnoughMemoryException> explanation)
            throws E {
        try {
            return task.run();
        } catch (OutOfMemoryError full) {
            throw explanation.get();
        }
    }

    /** Returns the size of heap that should let the job finish. */
    public long bytesNeeded() {
        return bytesNeeded;
    }

    /** The job has just failed in the present heap, so the advice is always for a clearly larger one. */
    private static long advisedHeap(long needed, long limit) {
        return Math.max(needed, heapFor(limit));
    }

    private static long heapFor(long dataBytes) {
        long megabytes = dataBytes / MEGABYTE * 5 / 4 + 32;
        return (megabytes + 63) / 64 * 64 * MEGABYTE;
    }

    /**
     * Work that may exhaust the heap.
     *
     * @param <T> its result
     * @param <E> the checked exception that it throws, if any
     */
    @FunctionalInterface
    public interface Task<T, E extends Exception> {
        /** Does the work. */
        T run() throws E;
    }
}
