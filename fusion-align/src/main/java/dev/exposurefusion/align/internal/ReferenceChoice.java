package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import java.util.List;

/** The frame that the user chose as the reference, or the best exposed if the index is negative. */
public record ReferenceChoice(int index) {
    public static final ReferenceChoice BEST_EXPOSED = new ReferenceChoice(-1);

    public static ReferenceChoice of(int index) {
        if (index < 0) {
            throw new ConfigurationException("the index of the reference frame must be 0 or more, not " + index);
        }
        return new ReferenceChoice(index);
    }

    /** Checks the bracket and returns the index of its reference. */
    public int in(List<Image> frames) {
        Brackets.requireSameSize(frames);
        if (index >= frames.size()) {
            throw new ConfigurationException("the reference is frame " + (index + 1L) + " (index " + index
                    + "), but the bracket has only " + frames.size());
        }
        return index < 0 ? Brackets.bestExposed(frames) : index;
    }
}
