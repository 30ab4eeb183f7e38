package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;

/** What deghosting found in a bracket. Immutable. */
public final class Movement {
    private final double[] replaced;
    private final Image map;

    Movement(double[] replaced, Image map) {
        this.replaced = replaced;
        this.map = map;
    }

    /** Returns the share, from 0 to 1, of the frame at this index that was replaced. */
    public double replaced(int index) {
        return replaced[index];
    }

    /** Returns a small grey picture of the frames' shape, which is white where any of them was replaced. */
    public Image map() {
        return map;
    }
}
