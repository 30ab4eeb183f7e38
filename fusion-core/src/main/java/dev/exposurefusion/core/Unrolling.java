package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.internal.shared.PanoramaStrip;
import java.util.List;

/**
 * Opens a panorama of 360 degrees into a strip whose ends overlap, and closes the outcome again.
 *
 * @deprecated {@link Fusion#wrap(Wrap)} and {@code Pipeline.wrap} do this.
 */
@Deprecated
public final class Unrolling {
    private final PanoramaStrip strip;

    private Unrolling(PanoramaStrip strip) {
        this.strip = strip;
    }

    /** Plans a strip that goes on for this share of the circle, from 0 to 1, at each end. */
    public static Unrolling of(List<Image> frames, double share) {
        return new Unrolling(PanoramaStrip.of(frames, share));
    }

    /** Returns the column of the panorama that the strip starts with. It may be negative. */
    public int start() {
        return strip.start();
    }

    /** Returns a frame as a strip, which shares its samples. */
    public Image open(Image frame) {
        return strip.open(frame);
    }

    /** Returns a strip as a panorama. Near the cut, one end fades into the other. */
    public Raster close(Raster open) {
        return strip.close(open);
    }

    /** Returns a strip as a panorama, with its sample type, mask and metadata. */
    public Image close(Image open, Execution execution) {
        return strip.close(open, execution);
    }

    /** Returns a small grey map of a strip as a map of the panorama, at the same scale. */
    public Image closeMap(Image map) {
        return strip.closeMap(map);
    }
}
