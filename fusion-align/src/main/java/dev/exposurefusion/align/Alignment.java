package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.align.internal.local.FieldChain;
import dev.exposurefusion.align.internal.warp.Field;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the frames of one bracket lie against its reference. It holds no pixels. Immutable. */
public final class Alignment {
    /** The shares of the progress at which the frames have been measured, and at which their warping begins. */
    static final double MEASURED = 0.3;

    private static final double REFINED = 0.5;

    private final int reference;
    private final List<Transform> transforms;

    /** Null unless it is refined. */
    private final @Nullable Map<Integer, Field> fields;

    private final List<Warning> warnings;
    private final int width;
    private final int height;
    private final Area area;
    private final Execution execution;

    Alignment(
            int reference,
            List<Transform> transforms,
            @Nullable Map<Integer, Field> fields,
            List<Warning> warnings,
            int width,
            int height,
            Area area,
            Execution execution) {
        this.reference = reference;
        this.transforms = List.copyOf(transforms);
        this.fields = fields;
        this.warnings = List.copyOf(warnings);
        this.width = width;
        this.height = height;
        this.area = area;
        this.execution = execution;
    }

    /** Returns the index of the frame that the others are aligned with. */
    public int reference() {
        return reference;
    }

    /**
     * Returns, for each frame, the transform that takes a pixel of the uncropped reference to that frame's. It is the
     * identity for the reference and for every frame that needs no alignment.
     */
    public List<Transform> transforms() {
        return transforms;
    }

    /** Returns a warning for each frame that could not be measured, in the order of the frames. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns the part of the reference that warped frames show: all of it, unless the aligner crops. */
    public Area area() {
        return area;
    }

    /**
     * Returns a copy that also follows what the transforms leave, such as parallax and the bending of a lens, with a
     * dense field for each frame that needs one. A frame is still resampled only once.
     *
     * @param frames the frames that were measured
     * @throws InvalidInputException if their number or size is another
     */
    public Alignment refined(List<Image> frames) {
        return refined(frames, new Glances());
    }

    Alignment refined(List<Image> frames, Glances glances) {
        requireCount(frames);
        frames.forEach(this::requireSize);
        Map<Integer, Field> found =
                FieldChain.of(frames, reference, transforms, glances, execution.step(MEASURED, REFINED));
        return new Alignment(reference, transforms, found, warnings, width, height, area, execution);
    }

    /**
     * Resamples one frame, bicubically, onto the reference. The result keeps the frame's sample type, metadata and
     * mask, and what the frame does not cover is masked. A frame that needs no change is returned itself.
     *
     * <p>{@code frames.set(i, alignment.warp(i, frames.get(i)))} lets each original go before the next is warped.
     *
     * @param index the frame's place in the list that was measured
     * @param frame that frame, or any picture with its size and geometry
     * @throws InvalidInputException if the size is not the one that was measured
     */
    public Image warp(int index, Image frame) {
        Transform transform = transforms.get(index);
        requireSize(frame);
        Execution own =
                execution.step(REFINED, 1).step((double) index / transforms.size(), (index + 1.0) / transforms.size());
        try {
            if (resamples(index)) {
                // The papers' methods, which align only globally, keep their pixels.
                return Warp.apply(
                        frame, transform, fields == null ? null : fields.get(index), area, fields != null, own);
            }
            own.progressListener().accept(1);
            return area.width() == width && area.height() == height
                    ? frame
                    : frame.crop(area.x(), area.y(), area.width(), area.height());
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.of(Collections.nCopies(transforms.size(), frame))
                    .withCopies(1)
                    .exceeded("alignment");
        }
    }

    /**
     * Warps every frame.
     *
     * @throws InvalidInputException if their number or size is not the one that was measured
     */
    public List<Image> warpAll(List<Image> frames) {
        requireCount(frames);
        List<Image> warped = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            warped.add(warp(i, frames.get(i)));
        }
        return List.copyOf(warped);
    }

    boolean resamples(int index) {
        return !transforms.get(index).isIdentity() || (fields != null && fields.containsKey(index));
    }

    private void requireCount(List<Image> frames) {
        if (frames.size() != transforms.size()) {
            throw new InvalidInputException(
                    "this alignment is for " + transforms.size() + " frames, not " + frames.size());
        }
    }

    private void requireSize(Image frame) {
        if (frame.width() != width || frame.height() != height) {
            throw new InvalidInputException("this alignment is for frames of " + width + " x " + height + ", not "
                    + frame.width() + " x " + frame.height());
        }
    }

    /** Why a frame could not be measured. */
    public enum Problem {
        /** The frame is too dark, too bright or too plain. It takes the transform of its neighbour in exposure. */
        TOO_LITTLE_DETAIL,
        /** The frame has detail, but not that of its neighbour in exposure. It is left as it is. */
        DIFFERENT_SCENE
    }

    /**
     * A frame that could not be measured.
     *
     * @param frame its index
     * @param problem the reason
     * @param message a sentence for the user, which names the frame
     */
    public record Warning(int frame, Problem problem, String message) {}
}
