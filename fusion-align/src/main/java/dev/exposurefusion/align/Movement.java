package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import java.util.List;

/**
 * What deghosting found in a bracket.
 *
 * @param replaced the share of each frame that was replaced, from 0 to 1
 * @param map a small grey picture of the frames' shape, which is white where any of them was replaced
 */
public record Movement(List<Double> replaced, Image map) {
    /** Returns the share of the frame at this index that was replaced. */
    public double replaced(int index) {
        return replaced.get(index);
    }
}
