package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/**
 * How sharp one frame of a stack is: the energy of its finest bands, plus an offset that depends on its noise.
 *
 * <p>Beside an edge, a plain background has more detail in the frames that blur the edge into it, which would win and leave a
 * halo. So ever wider windows are added, each counting less. Where there is nothing near, the edge itself decides.
 */
final class FocusMeasure {
    private static final int WIDER_WINDOWS = 4;

    /** What the first wider window counts for, and then each next against the one before. */
    private static final float FIRST_SHARE = 0.15f;

    private static final float NEXT_SHARE = 0.6f;

    /** What the second band counts for. It shows detail that is soft, or fainter than the noise. */
    private static final float SECOND_BAND = 0.6f;

    /** What the finest band counts for pixel by pixel, and how many noise offsets are subtracted from it. */
    private static final float FINEST_SHARE = 2;

    private static final float FINEST_NOISE = 1.5f;

    private static final float COARSER_SHARE = 0.5f;

    /** Wide enough to bridge a band's zero crossings, where a blurred frame would win and leave a dark line beside an edge. */
    private static final double COARSER_WINDOW = 1.5;

    /** The plainest tenth of a frame is taken to hold only noise. */
    private static final double PLAINEST = 0.1;

    /** The noise offset is this many times the noise's energy, so that frames that show nothing are averaged. */
    private static final float NOISE_OFFSET = 9;

    /** About the energy of rounding to 8 bits. */
    private static final float LEAST_NOISE = 2e-7f;

    /** The least and the greatest sharpness. The eighth power of either is a float with room to spare. */
    private static final float LEAST = 1 / 300f;

    private static final float MOST = 3000;

    private static final float SCALE = LEAST / (NOISE_OFFSET * LEAST_NOISE);

    private final float noiseOffset;
    private final Raster atHalfSize;

    /** Takes what {@link #energy} gives. */
    FocusMeasure(Raster energy, Pyramid pyramid, Engine engine) {
        List<Raster> windows = pyramid.levels(energy, WIDER_WINDOWS + 1);
        noiseOffset = NOISE_OFFSET * Math.max(LEAST_NOISE, engine.quantiles(windows.get(2), PLAINEST)[0]);
        Raster sharpness = Planes.clamp(Planes.linear(sum(windows, pyramid), SCALE, noiseOffset * SCALE), LEAST, MOST);
        atHalfSize = engine.storeOnly(() -> sharpness);
    }

    Raster atHalfSize() {
        return atHalfSize;
    }

    /** Returns the energy of a frame's two finest bands, at half size. */
    static Raster energy(Frame frame, Raster halfLuma, Pyramid pyramid) {
        Raster luma = frame.luma();
        Raster whole = Planes.minus(luma, pyramid.expand(halfLuma, luma.width(), luma.height()));
        Raster band = frame.mask().map(mask -> Planes.times(whole, mask)).orElse(whole);
        Raster second =
                Planes.minus(halfLuma, pyramid.expand(pyramid.reduce(halfLuma), halfLuma.width(), halfLuma.height()));
        return Planes.plus(
                pyramid.reduce(Planes.times(band, band)), Planes.linear(Planes.times(second, second), SECOND_BAND, 0));
    }

    /** Returns the sharpness for the finest band. Its own energy places the edge of a near thing to the pixel. */
    Raster forFinest(Raster surroundings, Raster band) {
        return plus(surroundings, Filters.blur(squared(band), 2, 1), FINEST_SHARE, FINEST_NOISE);
    }

    /** Returns the sharpness for a coarser band: that of the finer ones, and its own energy. */
    Raster forCoarser(Raster finer, Raster band) {
        return plus(finer, Filters.gaussian(squared(band), COARSER_WINDOW), COARSER_SHARE, 0);
    }

    /** Returns a sharpness times a factor, still within what a float can raise to the eighth power. */
    static Raster scaled(Raster sharpness, Raster factor) {
        return Planes.clamp(Planes.times(sharpness, factor), LEAST / 4, MOST);
    }

    private static Raster squared(Raster band) {
        Raster grey = band.channels() == 3 ? band.luma() : band.channel(0);
        return Planes.times(grey, grey);
    }

    private Raster plus(Raster sharpness, Raster energy, float share, float noise) {
        float offset = -share * noise * noiseOffset * SCALE;
        return Planes.map(sharpness, energy, (before, own, out) -> {
            RowMath.linear(own, share * SCALE, offset, out);
            RowMath.clamp(out, 0, MOST, out);
            RowMath.add(out, before, out);
            RowMath.clamp(out, LEAST, MOST, out);
        });
    }

    private static Raster sum(List<Raster> windows, Pyramid pyramid) {
        Raster sum = windows.get(WIDER_WINDOWS);
        for (int i = WIDER_WINDOWS - 1; i >= 0; i--) {
            Raster near = windows.get(i);
            sum = Planes.plus(
                    near,
                    pyramid.expand(
                            Planes.linear(sum, i == 0 ? FIRST_SHARE : NEXT_SHARE, 0), near.width(), near.height()));
        }
        return sum;
    }
}
