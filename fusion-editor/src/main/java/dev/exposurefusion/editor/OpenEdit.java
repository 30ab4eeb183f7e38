package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds one bracket open at a time, since a second could wait for ever for the first one's memory. Work takes turns. */
final class OpenEdit implements AutoCloseable {
    final Activity activity = new Activity();

    private final ReentrantLock turn = new ReentrantLock(true);
    private volatile @Nullable Bracket wanted;
    private volatile boolean closed;
    private @Nullable Bracket held;
    private @Nullable Edit edit;

    /** Opens the bracket if need be. Asking for another cancels all work on this one; {@code stale} cancels the work, but not the opening. */
    <T> T use(Bracket bracket, Pipeline pipeline, BooleanSupplier stale, Function<Edit, T> work) {
        wanted = bracket;
        BooleanSupplier abandoned = () -> closed || !bracket.equals(wanted);
        BooleanSupplier cancelled = () -> abandoned.getAsBoolean() || stale.getAsBoolean();
        turn.lock();
        try {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (edit == null || !bracket.equals(held)) {
                release();
                edit = activity.following(pipeline).cancelWhen(abandoned).edit(bracket.inputs);
                held = bracket;
            }
            return work.apply(edit.with(activity.following(pipeline)).cancelWhen(cancelled));
        } finally {
            turn.unlock();
        }
    }

    /** Lets nothing else open a bracket while this runs. */
    void exclusively(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }

    /** A bracket that is not open is fused without an edit, which gives the same bytes in less memory. */
    Report export(Bracket bracket, Pipeline pipeline, BooleanSupplier stopped, Path output) {
        Pipeline stoppable = pipeline.cancelWhen(() -> closed || stopped.getAsBoolean());
        turn.lock();
        try {
            if (edit != null && bracket.equals(held)) {
                return edit.with(stoppable).export(output);
            }
            release();
            return stoppable.run(bracket.inputs, output);
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        closed = true;
        exclusively(this::release);
    }

    private void release() {
        if (edit != null) {
            edit.close();
        }
        edit = null;
        held = null;
    }
}
