package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.api.Image;
import java.util.Optional;

/** A frame that others are measured against, one at a time. */
public final class Anchor {
    private final Image frame;
    private final Thumbnail thumbnail;

    public Anchor(Image frame) {
        this.frame = frame;
        this.thumbnail = Thumbnail.of(frame);
    }

    /** Returns the transform from this frame's pixels to the other's, if the pictures bear one out. */
    public Optional<Transform> to(Anchor other) {
        return Math.min(frame.width(), frame.height()) < Thumbnail.SHORTEST_SIDE
                ? Optional.of(Transform.identity())
                : new Registration(frame, thumbnail, other.frame, other.thumbnail).measure();
    }
}
