package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.align.internal.shared.Wishes;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Aligns, deghosts and fuses frames that are in memory, as a pipeline does, but without files or {@code java.desktop}. Immutable
 * and safe to share between threads.
 *
 * <pre>{@code
 * Image fused = BracketFusion.standard().fuse(frames);
 * }</pre>
 */
public final class BracketFusion {
    private final Fusion method;
    private final Execution execution;
    private final OptionalInt reference;

    private BracketFusion(Fusion method, Execution execution, OptionalInt reference) {
        this.method = method;
        this.execution = execution;
        this.reference = reference;
    }

    /** Returns the steps of the default method. */
    public static BracketFusion standard() {
        return of(Fusion.standard());
    }

    /** Returns the steps that this method asks for. */
    public static BracketFusion of(Fusion method) {
        return new BracketFusion(Objects.requireNonNull(method), Execution.standard(), OptionalInt.empty());
    }

    /** Returns a copy that takes geometry, moving things and metadata from the frame at this index, counted from 0. */
    public BracketFusion reference(int index) {
        return new BracketFusion(method, execution, OptionalInt.of(index));
    }

    /** Returns a copy that runs every step this way. */
    public BracketFusion execution(Execution execution) {
        return new BracketFusion(method, Objects.requireNonNull(execution), reference);
    }

    /**
     * Fuses frames of one size, which are not changed. A frame with too little detail to align is fused as it lies.
     *
     * @throws dev.exposurefusion.api.InvalidInputException if there are no frames, their sizes differ, or one shows another scene
     * @throws NotEnoughMemoryException saying how large a heap is needed
     */
    public Image fuse(List<Image> frames) {
        Brackets.requireSameSize(frames);
        if (reference.orElse(0) < 0 || reference.orElse(0) >= frames.size()) {
            throw new ConfigurationException("the reference must be an index from 0 to " + (frames.size() - 1)
                    + ", not " + reference.getAsInt());
        }
        List<Image> prepared = new ArrayList<>(frames);
        boolean several = frames.size() > 1;
        Wishes wishes = Wishes.of(
                method, several, several && Wishes.usuallyDeghosts(method), false, false, reference, List.of());
        Preparer preparer = new Preparer(wishes, prepared, (whole, x, y, width, height) -> whole.metadata());
        MemoryEstimate memory = MemoryEstimate.of(frames);
        List<Step> steps =
                preparer.steps(memory, frames.get(0).width(), frames.get(0).height(), execution.threads());
        List<Image> result = new ArrayList<>();
        steps.add(new Step(
                "",
                method.execution(execution).memoryFor(memory).bytes(),
                5,
                own -> result.add(method.reference(preparer.geometry().reference())
                        .execution(own)
                        .fuse(prepared))));
        try {
            execution.divide(1, (own, only) -> Step.runAll(steps, own, name -> {}));
        } catch (OutOfMemoryError full) {
            prepared.clear();
            throw new NotEnoughMemoryException("aligning " + memory, memory.bytes() + Step.peakBytes(steps));
        }
        return result.get(0);
    }
}
