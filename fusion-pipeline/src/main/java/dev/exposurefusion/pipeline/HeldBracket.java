package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.internal.shared.Step;
import dev.exposurefusion.io.ReadOptions;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bracket that some edits share: its frames, its analysis and its memory. Their jobs take turns. */
final class HeldBracket {
    private static final long POLL_MILLISECONDS = 5;

    final Inputs inputs;

    private final ReentrantLock turn = new ReentrantLock(true);
    private final Analysis analysis = new Analysis();
    private final MemoryBudget.Reservation reservation;
    private final String name;
    private final long need;
    private @Nullable HeldSource source;
    private Object reading;

    private HeldBracket(Setup setup, Inputs inputs, Source files, DoubleConsumer progress) {
        this.inputs = inputs;
        this.name = "editing " + files.memory(1);
        this.need = need(setup, inputs, files);
        this.reading = reading(setup, files);
        this.reservation =
                setup.budget.reserve(need, name, setup.execution, () -> setup.stepListener.accept("waiting"));
        try {
            setup.stepListener.accept("reading");
            this.source = HeldSource.read(files, progress);
        } catch (RuntimeException | Error failure) {
            reservation.close();
            throw failure;
        }
    }

    static HeldBracket open(Setup setup, Inputs inputs) {
        HeldBracket bracket;
        try (Source files = Source.open(inputs, setup.readOptions().withExecution(setup.execution))) {
            bracket = new HeldBracket(
                    setup, inputs, files, setup.execution.step(0, 0.5).progressListener());
        }
        try {
            Setup rest = setup.bare();
            rest.execution = setup.execution.step(0.5, 1);
            bracket.run(rest, Goal.inMemory(Goal.Product.FRAMES), area -> View.WHOLE);
            return bracket;
        } catch (RuntimeException | Error failure) {
            bracket.close();
            throw failure;
        }
    }

    /** {@code view} is given the part of the reference frame that the result shows. */
    Work run(Setup setup, Goal goal, Function<Area, View> view) {
        SideOutputs side = SideOutputs.checked(setup, inputs);
        awaitTurn(setup.execution);
        try {
            HeldSource held = source(setup);
            if (inputs.paths().size() == held.headers().size()
                    && new Plan(setup, inputs, held, goal, side, null).readsSmaller()) {
                // Files that are decoded smaller give slightly other pixels than frames that are shrunk.
                try (Source files = Source.open(inputs, setup.readOptions().withExecution(setup.execution))) {
                    return run(new Plan(setup, inputs, files, goal, side, null), setup);
                }
            }
            analysis.view = view;
            return run(new Plan(setup, inputs, held, goal, side, analysis), setup);
        } catch (OutOfMemoryError full) {
            analysis.clear();
            throw new NotEnoughMemoryException(name, need);
        } finally {
            turn.unlock();
        }
    }

    List<Image> frames(Setup setup) {
        awaitTurn(setup.execution);
        try {
            return source(setup).frames();
        } finally {
            turn.unlock();
        }
    }

    void close() {
        turn.lock();
        try {
            source = null;
            analysis.clear();
            reservation.close();
        } finally {
            turn.unlock();
        }
    }

    private static Work run(Plan plan, Setup setup) {
        // What is stored only to save time would stay until the edit is closed.
        Execution frugal = setup.execution.spareMemory(bytes -> false);
        frugal.divide(
                1,
                (execution, only) ->
                        Step.runAll(plan.steps(), execution.step(0, Job.BEFORE_THE_END), setup.stepListener));
        return plan.work();
    }

    private HeldSource source(Setup setup) {
        if (source == null) {
            throw new IllegalStateException("this edit has been closed");
        }
        Object wanted = reading(setup, source);
        if (!wanted.equals(reading)) {
            analysis.clear();
            try (Source files = Source.open(inputs, setup.readOptions().withExecution(setup.execution))) {
                source = HeldSource.read(files, share -> {});
            }
            reading = wanted;
        }
        setup.readOptions().check(source.frames());
        return source;
    }

    private void awaitTurn(Execution execution) {
        do {
            execution.checkCancelled();
        } while (!gotTurn());
    }

    private boolean gotTurn() {
        try {
            return turn.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Returns all that decides the frames' samples. The reference gives its colour profile to the others. */
    private static Object reading(Setup setup, Source source) {
        ReadOptions options = setup.readOptions();
        List<Metadata> all = source.metadata();
        boolean alike = all.stream().allMatch(all.get(0)::hasSameProfile);
        return List.of(options.whiteLevel(), alike ? OptionalInt.empty() : options.reference());
    }

    /** Beside a whole job, it holds the frames as they were shot, and a preview's frames and planes. */
    private static long need(Setup setup, Inputs inputs, Source files) {
        Setup whole = setup.bare();

        Plan job = new Plan(
                whole, inputs, files, Goal.inMemory(Goal.Product.PICTURE), SideOutputs.checked(whole, inputs), null);
        long preview = files.areLayers()
                ? 0
                : setup.fusion
                        .execution(setup.execution)
                        .memoryFor(files.memory(2))
                        .bytes();
        return Step.peakBytes(job.steps())
                + files.memory(1).bytes()
                + preview
                + CachedBracket.previewBytes(files.pixels(1));
    }
}
