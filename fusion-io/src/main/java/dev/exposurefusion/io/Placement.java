package dev.exposurefusion.io;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.internal.metadata.Cropping;

/** Where a picture lies, as its metadata tells: on a map, in a panorama, or on a camera's sensor. */
public final class Placement {
    private Placement() {}

    /** Returns metadata for a part of a picture, with its GeoTIFF, GPano and optical centre moved to match. */
    public static Metadata cropped(Metadata whole, int x, int y, int width, int height) {
        return new Cropping(x, y, width, height).apply(whole);
    }
}
