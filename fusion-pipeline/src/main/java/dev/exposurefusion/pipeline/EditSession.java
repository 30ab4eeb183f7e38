package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;

/** What the copies of one {@link Edit} share: the bracket's headers, the stages' cached results and their memory. Jobs take turns. */
final class EditSession {
    private static final long POLL_MILLISECONDS = 5;

    final Inputs inputs;
    private final FrameIdentity identity;
    private final FrameSource source;
    private final StageCache cache = StageCache.create();
    private final ReentrantLock turn = new ReentrantLock(true);
    private final String name;
    private final long need;
    private final MemoryBudget.Reservation reservation;
    private volatile boolean closed;

    private EditSession(JobOptions options, Inputs inputs) {
        this.inputs = inputs;
        identity = new FrameIdentity(inputs);
        Job whole = new Job(options, inputs, identity, null, List.of(Output.inMemory(Output.Product.PICTURE)), cache);
        source = whole.source();
        name = "editing " + source.memory(1);
        // Beside a whole job, an edit holds the frames as they were shot, and a preview's frames and planes.
        long preview = source.areLayers()
                ? 0
                : options.method
                        .execution(options.execution)
                        .memoryFor(source.memory(2))
                        .bytes();
        // A streamed job holds no prepared frames, but an edit does.
        long frames = (whole.isStreamed() ? 2 : 1) * source.memory(1).bytes();
        need = whole.bytes() + frames + preview + CachedBracket.previewBytes(source.pixels(1));
        reservation =
                options.budget.reserve(need, name, options.execution, () -> options.stepListener.accept("waiting"));
    }

    /** Reads and prepares the frames. */
    static EditSession open(JobOptions options, Inputs inputs) {
        EditSession session = new EditSession(options.forViewing(), inputs);
        try {
            // The fingerprint must be that of the files as they are read now.
            Objects.requireNonNull(session.identity.fingerprint());
            session.run(options.forViewing(), List.of(Output.inMemory(Output.Product.FRAMES)), Job::prepare);
            return session;
        } catch (RuntimeException | Error failure) {
            session.close();
            throw failure;
        }
    }

    <T> T run(JobOptions options, List<Output> outputs, BiFunction<Job, Execution, T> stages) {
        Job job = new Job(options, inputs, identity, source, outputs, cache);
        awaitTurn(options.execution);
        try {
            if (closed) {
                throw new IllegalStateException("this edit has been closed");
            }
            // Optional buffers are refused, because they would live until the edit is closed.
            return NotEnoughMemoryException.guard(() -> job.run(stages, bytes -> false), () -> {
                cache.clear();
                return new NotEnoughMemoryException(name, need);
            });
        } finally {
            turn.unlock();
            freeIfClosed();
        }
    }

    /** It never waits, because its caller may be a listener of the job that is running. That job then frees the memory. */
    void close() {
        closed = true;
        freeIfClosed();
    }

    private void freeIfClosed() {
        if (closed && !turn.isHeldByCurrentThread() && turn.tryLock()) {
            try {
                cache.clear();
                reservation.close();
            } finally {
                turn.unlock();
            }
        }
    }

    private void awaitTurn(Execution execution) {
        while (true) {
            execution.checkCancelled();
            try {
                if (turn.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
