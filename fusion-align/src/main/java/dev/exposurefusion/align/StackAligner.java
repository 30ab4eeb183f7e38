package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.global.StackChain;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import java.util.List;

/**
 * Aligns a focus stack, frame after frame. Distant frames are sharp in different places and hardly match, so each is measured
 * against its neighbour, and the changes of scale add up. It holds one frame, and is for one thread.
 */
public final class StackAligner {
    private final Area whole;
    private final Execution execution;
    private final StackChain chain;

    /** Starts from the frame that gives the geometry. */
    public StackAligner(Image reference, Execution execution) {
        this.whole = new Area(0, 0, reference.width(), reference.height());
        this.execution = execution;
        this.chain = new StackChain(reference);
    }

    /** Tells whether the second frame shows less of the scene than the first, and larger. */
    public static boolean narrows(Image first, Image second) {
        Brackets.requireSameSize(List.of(first, second));
        StackChain pair = new StackChain(first);
        return pair.advance(second) && pair.narrows();
    }

    /**
     * Lays the neighbour of the last frame over the reference.
     *
     * @throws InvalidInputException if its size is not the reference's
     */
    public Step next(Image frame) {
        if (frame.width() != whole.width() || frame.height() != whole.height()) {
            throw new InvalidInputException("this stack is of " + whole.width() + " x " + whole.height() + ", not "
                    + frame.width() + " x " + frame.height());
        }
        boolean measured = chain.advance(frame);
        return new Step(chain.laid(frame, execution), chain.transform(), measured);
    }

    /**
     * One frame, aligned.
     *
     * @param frame its picture, masked where it does not cover the reference
     * @param transform what takes a pixel of the reference to the frame's
     * @param measured false if it did not match its neighbour, and is taken to lie as that does
     */
    public record Step(Image frame, Transform transform, boolean measured) {}
}
