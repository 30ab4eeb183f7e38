package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import java.util.List;
import java.util.Map;

/**
 * A fused picture, and what its parts made of their parameters.
 *
 * @param parameters the value that each one had, whether it was given, a default, or a part's choice
 * @param unread those that the user set and no part read
 */
public record Outcome(Image image, Map<String, Object> parameters, List<String> unread) {
    public Outcome showing(Image other) {
        return new Outcome(other, parameters, unread);
    }
}
