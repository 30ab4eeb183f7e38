package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.shared.FrameWarps;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The measured displacement of each frame of a bracket from its reference. It holds no pixels. Immutable. */
public final class Alignment {
    private final FrameWarps warps;

    Alignment(FrameWarps warps) {
        this.warps = warps;
    }

    /** Returns the index of the frame that the others are aligned with. */
    public int reference() {
        return warps.reference();
    }

    /**
     * Returns, for each frame, the transform that takes a pixel of the uncropped reference to that frame's. It is the
     * identity for the reference and for every frame that needs no alignment.
     */
    public List<Transform> transforms() {
        return warps.transforms();
    }

    /** Returns a warning for each frame that could not be measured, in the order of the frames. */
    public List<Warning> warnings() {
        return warps.warnings();
    }

    /** Returns the part of the reference that warped frames show: all of it, unless the aligner crops. */
    public Area area() {
        return warps.area();
    }

    /**
     * Returns a copy that also corrects what the transforms cannot, such as parallax and lens distortion, with a dense
     * displacement field for each frame that needs one. A frame is still resampled only once.
     *
     * @param frames the frames that were measured
     * @throws InvalidInputException if their number or size is another
     */
    public Alignment refined(List<Image> frames) {
        requireCount(frames);
        frames.forEach(this::requireSize);
        return new Alignment(warps.refined(frames, new Proxies()));
    }

    /**
     * Resamples one frame, bicubically, onto the reference. The result keeps the frame's sample type, metadata and
     * mask, and what the frame does not cover is masked. A frame that needs no change is returned itself.
     *
     * <p>With {@code frames.set(i, alignment.warp(i, frames.get(i)))}, each original can be freed before the next is warped.
     *
     * @param index the frame's place in the list that was measured
     * @param frame that frame, or any picture with its size and geometry
     * @throws InvalidInputException if the size is not the one that was measured
     */
    public Image warp(int index, Image frame) {
        requireSize(frame);
        return NotEnoughMemoryException.guard(
                () -> warps.warp(index, frame),
                () -> MemoryEstimate.of(Collections.nCopies(transforms().size(), frame))
                        .withCopies(1)
                        .exceeded("alignment"));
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

    private void requireCount(List<Image> frames) {
        if (frames.size() != transforms().size()) {
            throw new InvalidInputException(
                    "this alignment is for " + transforms().size() + " frames, not " + frames.size());
        }
    }

    private void requireSize(Image frame) {
        int width = warps.whole().width();
        int height = warps.whole().height();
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
