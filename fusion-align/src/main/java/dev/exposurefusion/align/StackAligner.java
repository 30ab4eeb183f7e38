package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.global.AlignmentChain;
import dev.exposurefusion.align.internal.global.Anchor;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Optional;

/**
 * Aligns a focus stack, frame after frame. Distant frames are sharp in different places and hardly match, so each is measured
 * against its neighbour, and the changes of scale add up. It holds one frame, and is for one thread.
 */
public final class StackAligner {
    /** Steps too small to measure add up against an older frame, while that is still like the new one. */
    private static final int OLDEST_ANCHOR = 4;

    private final Area whole;
    private final Execution execution;
    private Anchor anchor;
    private int age;
    private Transform transform = Transform.identity();

    /** Starts from the frame that gives the geometry. */
    public StackAligner(Image reference, Execution execution) {
        this.whole = new Area(0, 0, reference.width(), reference.height());
        this.execution = execution;
        this.anchor = new Anchor(reference);
    }

    /** Tells whether the second frame shows less of the scene than the first, and larger. */
    public static boolean narrows(Image first, Image second) {
        Brackets.requireSameSize(List.of(first, second));
        Transform change = new Anchor(first).to(new Anchor(second)).orElse(Transform.identity());
        double across = change.mapX(first.width(), first.height()) - change.mapX(0, 0);
        double down = change.mapY(first.width(), first.height()) - change.mapY(0, 0);
        return Math.hypot(across, down) > Math.hypot(first.width(), first.height()) + 2 * AlignmentChain.NEGLIGIBLE;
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
        Anchor next = new Anchor(frame);
        Optional<Transform> change = anchor.to(next);
        transform = transform.andThen(change.orElse(Transform.identity()));
        if (change.filter(Transform::isIdentity).isEmpty() || ++age == OLDEST_ANCHOR) {
            anchor = next;
            age = 0;
        }
        return transform.cornerShift(whole.width(), whole.height()) < AlignmentChain.NEGLIGIBLE
                ? new Step(frame, Transform.identity(), change.isPresent())
                : new Step(Warp.apply(frame, transform, null, whole, execution), transform, change.isPresent());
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
