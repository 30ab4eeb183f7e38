package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.shared.PreparationMemory;
import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Aligns, deghosts and fuses frames that are in memory, as a pipeline does, but without files or {@code java.desktop}. Immutable
 * and safe to share between threads.
 *
 * <pre>{@code
 * Image fused = BracketFusion.standard().fuse(frames);
 * }</pre>
 */
public final class BracketFusion {
    /** The share of the progress that comes before the fusion. */
    private static final double PREPARED = 0.3;

    private final Fusion method;

    private BracketFusion(Fusion method) {
        this.method = method;
    }

    /** Returns one that uses the default method. */
    public static BracketFusion standard() {
        return of(Fusion.standard());
    }

    /** Returns one that uses this method, with the method's reference, threads, progress listener and cancellation. */
    public static BracketFusion of(Fusion method) {
        return new BracketFusion(Objects.requireNonNull(method));
    }

    /** Returns a copy that takes geometry, moving things and metadata from the frame at this index, counted from 0. */
    public BracketFusion reference(int index) {
        return of(method.reference(index));
    }

    /** Returns a copy with these threads, this progress listener and this cancellation. */
    public BracketFusion execution(Execution execution) {
        return of(method.execution(execution));
    }

    /**
     * Fuses frames of one size, which are not changed. A frame with too little detail to align takes its neighbour's transform.
     *
     * @throws dev.exposurefusion.api.InvalidInputException if there are no frames, their sizes differ, or one shows another scene
     * @throws NotEnoughMemoryException saying how large a heap is needed
     */
    public Image fuse(List<Image> frames) {
        Brackets.requireSameSize(frames);
        PrepareSettings settings = PrepareSettings.of(
                method, true, PrepareSettings.asksForDeghosting(method), false, false, method.reference(), List.of());
        List<Image> result = new ArrayList<>();
        // As one task, so that the progress only rises.
        method.execution()
                .divide(
                        1,
                        (execution, only) -> result.add(NotEnoughMemoryException.guard(
                                () -> fuse(
                                        new Preparer(settings, new ArrayList<>(frames))
                                                .run(execution.step(0, PREPARED), step -> {}),
                                        execution.step(PREPARED, 1)),
                                () -> new NotEnoughMemoryException(
                                        "aligning " + MemoryEstimate.of(frames), bytes(frames, settings)))));
        return result.get(0);
    }

    private Image fuse(PreparedFrames frames, Execution execution) {
        return frames.render(method.execution(execution), Fusion.open(frames.images()), View.WHOLE)
                .image();
    }

    /** The caller's list keeps the original frames alive, so they count once more beside the prepared ones. */
    private long bytes(List<Image> frames, PrepareSettings settings) {
        MemoryEstimate held = MemoryEstimate.of(frames);
        long preparing = new PreparationMemory(
                        held,
                        frames.get(0).width(),
                        frames.get(0).height(),
                        settings,
                        method.execution().threads())
                .peak();
        return held.bytes() + Math.max(preparing, method.memoryFor(held).bytes());
    }
}
