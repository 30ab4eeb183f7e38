package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.shared.FrameWarps;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;

/**
 * Aligns the frames of a hand-held bracket with one of them, in shift, rotation and perspective.
 *
 * <pre>{@code
 * Image fused = Fusion.standard().fuse(Aligner.standard().align(frames));
 * }</pre>
 *
 * <p>It is safe to run on any bracket: frames that moved by less than a quarter of a pixel are returned as they are, and a fit
 * that too few patches support is never applied. Immutable and safe to share between threads.
 */
public final class Aligner {
    private final OptionalInt reference;
    private final boolean crop;
    private final Execution execution;

    private Aligner(OptionalInt reference, boolean crop, Execution execution) {
        this.reference = reference;
        this.crop = crop;
        this.execution = execution;
    }

    /** Returns an aligner that takes the best exposed frame as its reference and keeps that frame's size. */
    public static Aligner standard() {
        return new Aligner(OptionalInt.empty(), false, Execution.standard());
    }

    /** Returns a copy that aligns with the frame at this index, counted from 0. */
    public Aligner reference(int index) {
        return new Aligner(Preparer.chosenReference(index), crop, execution);
    }

    /** Returns a copy that keeps only the area that all frames cover, or else masks what a frame does not cover. */
    public Aligner crop(boolean crop) {
        return new Aligner(reference, crop, execution);
    }

    /** Returns a copy with these threads, progress listener and cancellation. Progress reaches 1 when the last frame is warped. */
    public Aligner execution(Execution execution) {
        return new Aligner(reference, crop, Objects.requireNonNull(execution));
    }

    /**
     * Returns the frames aligned, in their order, and logs any warnings. Use {@link #estimate} to get the transforms
     * and warnings, or to save memory by warping one frame at a time.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     */
    public List<Image> align(List<Image> frames) {
        Alignment alignment = estimate(frames);
        for (Alignment.Warning warning : alignment.warnings()) {
            LoggerFactory.getLogger(Aligner.class).warn("{}", warning.message());
        }
        return alignment.warpAll(frames);
    }

    /**
     * Measures each frame's displacement from the reference, without changing any frame.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     * @throws ConfigurationException if the reference is not one of the frames
     */
    public Alignment estimate(List<Image> frames) {
        Preparer.requireBracket(frames, reference);
        int index = reference.orElseGet(() -> Brackets.bestExposed(frames));
        return new Alignment(FrameWarps.measure(frames, index, crop, null, transforms -> index, execution));
    }
}
