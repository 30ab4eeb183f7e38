package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.ghosts.BestReference;
import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Makes things that moved between the frames of an aligned bracket appear once, where the reference frame has them.
 * It changes the frames, not the fusion, so it works with any method.
 *
 * <pre>{@code
 * Image fused = Fusion.standard().fuse(Deghoster.standard().deghost(alignedFrames));
 * }</pre>
 *
 * <p>That gives the picture of a pipeline that deghosts but does not align. For hand-held frames, use {@link BracketFusion}.
 *
 * <p>Each frame is predicted from the next exposure towards the reference. The prediction replaces the frame where their content
 * differs, but not where only the light differs. A frame with motion blur is replaced as a whole. Where the reference is clipped,
 * the nearest exposure that is not clipped decides. Immutable and safe to share between threads.
 */
public final class Deghoster {
    private final OptionalInt reference;
    private final Execution execution;

    private Deghoster(OptionalInt reference, Execution execution) {
        this.reference = reference;
        this.execution = execution;
    }

    /** Returns a deghoster that takes the {@linkplain #bestReference best frame} as its reference. */
    public static Deghoster standard() {
        return new Deghoster(OptionalInt.empty(), Execution.standard());
    }

    /** Returns a copy that keeps moving things where the frame at this index, counted from 0, has them. */
    public Deghoster reference(int index) {
        return new Deghoster(Preparer.chosenReference(index), execution);
    }

    /** Returns a copy with these threads, this progress listener and this cancellation. */
    public Deghoster execution(Execution execution) {
        return new Deghoster(reference, Objects.requireNonNull(execution));
    }

    /**
     * Returns the frames without their ghosts, in their order, each with its sample type, mask and metadata. The
     * reference, and any frame in which nothing moved, is returned itself.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     * @throws ConfigurationException if the reference is not one of the frames
     */
    public List<Image> deghost(List<Image> frames) {
        List<Image> clean = new ArrayList<>(frames);
        deghostInPlace(clean);
        return List.copyOf(clean);
    }

    /**
     * Does what {@link #deghost} does to a list that may be changed, so that only one frame is ever held twice.
     *
     * @return where things moved, and how much of each frame was replaced
     */
    public Movement deghostInPlace(List<Image> frames) {
        Brackets.requireSameSize(frames);
        if (frames.size() == 1) {
            return new Movement(
                    List.of(0.0), Image.builder(1, 1, 1, SampleType.UINT8).build());
        }
        List<Image> linear = LinearLight.isLinear(frames.get(0).metadata()) ? List.copyOf(frames) : List.of();
        PrepareSettings settings =
                new PrepareSettings(false, false, true, false, false, false, false, false, reference, List.of());
        Movement movement = NotEnoughMemoryException.guard(
                () -> new Preparer(settings, frames)
                        .run(execution, step -> {})
                        .movement()
                        .orElseThrow(),
                () -> MemoryEstimate.of(frames).withCopies(frames.size() - 1).exceeded("deghosting"));
        // Linear frames were gamma-encoded for deghosting, so decode those that changed.
        for (int i = 0; i < linear.size(); i++) {
            Image given = linear.get(i);
            frames.set(
                    i,
                    movement.replaced(i) == 0
                            ? given
                            : LinearLight.decode(
                                    frames.get(i), given.metadata(), given.sampleType(), execution.step(1, 1)));
        }
        return movement;
    }

    /**
     * Returns the index of the frame that makes the best reference: one that is neither transparent nor blurred, and
     * loses least of the things that move to noise and to clipping. In a still, sharp bracket that is the best exposed.
     *
     * @param frames the frames, before they are warped
     * @param transforms their {@link Alignment#transforms()}, or identities if they are aligned already
     * @throws InvalidInputException if there are no frames, their sizes differ, or one has no transform
     */
    public int bestReference(List<Image> frames, List<Transform> transforms) {
        Brackets.requireSameSize(frames);
        if (transforms.size() != frames.size()) {
            throw new InvalidInputException(
                    frames.size() + " frames need as many transforms, not " + transforms.size());
        }
        return BestReference.of(frames, transforms, new Proxies(), execution);
    }
}
