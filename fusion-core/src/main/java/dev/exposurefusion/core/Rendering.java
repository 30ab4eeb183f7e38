package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import java.util.List;
import java.util.Map;

/**
 * A fused picture, and the parameters that made it.
 *
 * @param image the picture
 * @param parameters each parameter's value, whether it was given, a default, or chosen by a part such as a look
 * @param unread the parameters that were set, but had no effect because no part read them
 */
public record Rendering(Image image, Map<String, Object> parameters, List<String> unread) {
    /** Returns a copy with another picture, such as this one cropped. */
    public Rendering withImage(Image other) {
        return new Rendering(other, parameters, unread);
    }
}
