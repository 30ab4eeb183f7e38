package dev.exposurefusion.hdr;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.hdr.internal.HighlightGain;

/**
 * Makes the map that tells an HDR screen how much brighter to show each place of a picture. It is an 8-bit grey image, perhaps
 * smaller than the picture, in which black is no gain and white is the headroom.
 */
public final class GainMaps {

    private static final double MIN_HEADROOM = 0.1;
    private static final double MAX_HEADROOM = 10;

    private GainMaps() {}

    /** Returns the map for a picture that was fused from this bracket, without holding the radiance in memory. */
    public static Image of(Image picture, Radiance bracket, double headroom, Execution execution) {
        return of(picture, bracket.raster(), headroom, execution);
    }

    /** Returns the map for a picture that was tone-mapped from this linear radiance. */
    public static Image of(Image picture, Image radiance, double headroom, Execution execution) {
        return of(picture, Raster.of(radiance), headroom, execution);
    }

    private static Image of(Image picture, Raster radiance, double headroom, Execution execution) {
        if (picture.width() != radiance.width() || picture.height() != radiance.height()) {
            throw new InvalidInputException("a picture of " + picture.width() + " x " + picture.height()
                    + " has no gain to radiance of " + radiance.width() + " x " + radiance.height());
        }
        if (!(headroom >= MIN_HEADROOM && headroom <= MAX_HEADROOM)) {
            throw new ConfigurationException(
                    "the headroom must be from 0.1 to 10 stops, not " + Parameter.format(headroom));
        }
        Engine engine = execution.newEngine();
        return engine.render(HighlightGain.map(picture, radiance, (float) headroom, engine), SampleType.UINT8);
    }
}
