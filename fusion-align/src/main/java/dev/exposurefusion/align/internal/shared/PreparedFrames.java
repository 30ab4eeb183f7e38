package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import java.util.List;
import java.util.Optional;

/**
 * Frames that are ready to be fused, and what aligning and deghosting them found.
 *
 * @param movement where things moved, if the frames were deghosted
 */
public record PreparedFrames(
        List<Image> images,
        ToneEncoding encoding,
        Geometry geometry,
        Optional<Movement> movement,
        List<Warning> warnings) {
    /** {@code bracket} holds these frames, or smaller copies of them. */
    public Rendering render(Fusion method, CachedBracket bracket, View view) {
        return encoding.rendered(method.reference(geometry.reference()), own -> own.render(bracket, view));
    }
}
