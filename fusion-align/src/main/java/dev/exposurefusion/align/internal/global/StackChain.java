package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Optional;

/** Adds up the steps between the neighbours of a focus stack. It holds one frame. */
public final class StackChain {
    /** Steps that are each too slight to be sure of count once so many have added up to these pixels at a corner. */
    private static final int MANY_STEPS = 10;

    private static final double DOUBTFUL = 0.8;

    private Image last;
    private Thumbnail lastSmall;
    private Transform sum = Transform.identity();
    private boolean evident;
    private int steps;
    private boolean sceneChanged;

    public StackChain(Image reference) {
        last = reference;
        lastSmall = Thumbnail.of(reference);
    }

    /** Takes the next frame, and tells whether it matched the last. If not, it is taken to lie as that does. */
    public boolean advance(Image frame) {
        if (Math.min(frame.width(), frame.height()) < Thumbnail.SHORTEST_SIDE) {
            return true;
        }
        Thumbnail small = Thumbnail.of(frame);
        Registration registration = new Registration(last, lastSmall, frame, small);
        Optional<Transform> step = registration.measureStep();
        sum = sum.andThen(step.orElse(Transform.identity()));
        steps++;
        sceneChanged = step.isEmpty() && registration.scenesDiffer();
        evident |= registration.stepIsEvident() || (steps >= MANY_STEPS && shift() > DOUBTFUL);
        last = frame;
        lastSmall = small;
        return step.isPresent();
    }

    public Image last() {
        return last;
    }

    /** Tells whether the last frame seems to show another scene than the one before it. */
    public boolean sceneChanged() {
        return sceneChanged;
    }

    /** Returns what takes a pixel of the reference to the last frame's. */
    public Transform transform() {
        return evident && shift() >= AlignmentChain.NEGLIGIBLE ? sum : Transform.identity();
    }

    /** Tells whether the last frame shows less of the scene than the reference, and larger. */
    public boolean narrows() {
        Transform change = transform();
        double across = change.mapX(last.width(), last.height()) - change.mapX(0, 0);
        double down = change.mapY(last.width(), last.height()) - change.mapY(0, 0);
        return Math.hypot(across, down) > Math.hypot(last.width(), last.height()) + 2 * AlignmentChain.NEGLIGIBLE;
    }

    /** Lays the last frame, or another edition of it, over the reference. */
    public Image laid(Image frame, Execution execution) {
        return transform().isIdentity()
                ? frame
                : Warp.apply(frame, transform(), null, new Area(0, 0, frame.width(), frame.height()), false, execution);
    }

    private double shift() {
        return sum.cornerShift(last.width(), last.height());
    }
}
