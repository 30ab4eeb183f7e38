package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;

/** Registers each frame of a focus stack with the one before it, and composes the steps. It holds one frame. */
public final class StackRegistration {
    /** Steps that are each too small to be significant count once this many have moved the corners by {@link #MIN_TOTAL_SHIFT} pixels. */
    private static final int MANY_STEPS = 10;

    private static final double MIN_TOTAL_SHIFT = 0.8;

    private Image last;
    private Thumbnail lastSmall;
    private Transform sum = Transform.identity();
    private boolean significant;
    private int steps;
    private boolean sceneChanged;

    public StackRegistration(Image reference) {
        last = reference;
        lastSmall = Thumbnail.of(reference);
    }

    /** Registers the next frame, and tells whether it matched the last. If not, it keeps the last frame's transform. */
    public boolean advance(Image frame) {
        if (Math.min(frame.width(), frame.height()) < Thumbnail.SHORTEST_SIDE) {
            return true;
        }
        Thumbnail small = Thumbnail.of(frame);
        Registration registration = new Registration(last, lastSmall, frame, small, true);
        Transform step = registration.measure(false);
        sum = step == null ? sum : sum.andThen(step);
        steps++;
        sceneChanged = step == null && registration.scenesDiffer();
        significant |= registration.stepIsSignificant || (steps >= MANY_STEPS && shift() > MIN_TOTAL_SHIFT);
        last = frame;
        lastSmall = small;
        return step != null;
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
        return significant && shift() >= GlobalAlignment.NEGLIGIBLE ? sum : Transform.identity();
    }

    /** Tells whether the last frame shows less of the scene than the reference, and larger. */
    public boolean narrows() {
        Transform change = transform();
        double across = change.mapX(last.width(), last.height()) - change.mapX(0, 0);
        double down = change.mapY(last.width(), last.height()) - change.mapY(0, 0);
        return Math.hypot(across, down) > Math.hypot(last.width(), last.height()) + 2 * GlobalAlignment.NEGLIGIBLE;
    }

    /** Warps the last frame, or a retouched copy of it, onto the reference. */
    public Image warped(Image frame, Execution execution) {
        return transform().isIdentity()
                ? frame
                : Warp.apply(frame, transform(), null, new Area(0, 0, frame.width(), frame.height()), false, execution);
    }

    private double shift() {
        return sum.cornerShift(last.width(), last.height());
    }
}
