package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.global.StackRegistration;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;

/**
 * Aligns a focus stack, frame after frame. Distant frames are sharp in different places and hardly match, so each is measured
 * against its neighbour, and the changes of scale add up. It holds one frame. Not thread-safe.
 */
public final class StackAligner {
    private final Area whole;
    private final Execution execution;
    private final StackRegistration registration;

    /** Starts from the frame that gives the geometry. */
    public StackAligner(Image reference, Execution execution) {
        this.whole = new Area(0, 0, reference.width(), reference.height());
        this.execution = execution;
        this.registration = new StackRegistration(reference);
    }

    /**
     * Aligns the next frame of the stack with the reference.
     *
     * @throws InvalidInputException if its size is not the reference's
     */
    public Step next(Image frame) {
        if (frame.width() != whole.width() || frame.height() != whole.height()) {
            throw new InvalidInputException("this stack is of " + whole.width() + " x " + whole.height() + ", not "
                    + frame.width() + " x " + frame.height());
        }
        boolean measured = registration.advance(frame);
        return new Step(registration.warped(frame, execution), registration.transform(), measured);
    }

    /**
     * One frame, aligned.
     *
     * @param frame its picture, masked where it does not cover the reference
     * @param transform what takes a pixel of the reference to the frame's
     * @param measured false if it did not match its neighbour, whose transform it then takes
     */
    public record Step(Image frame, Transform transform, boolean measured) {}
}
