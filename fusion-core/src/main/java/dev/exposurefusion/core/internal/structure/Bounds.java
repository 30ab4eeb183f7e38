package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.DARK;
import static dev.exposurefusion.core.internal.structure.StructureTuning.DEEPEST_TEXTURE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.GLOW_SIGMA;
import static dev.exposurefusion.core.internal.structure.StructureTuning.HEADROOM;
import static dev.exposurefusion.core.internal.structure.StructureTuning.HIGHEST_FLOOR;
import static dev.exposurefusion.core.internal.structure.StructureTuning.IMPURE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_BY_FINE_COLOUR;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_BY_FINE_DETAIL;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_OF_COLOUR;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_OF_MEAN;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_OF_PALE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_OF_START;
import static dev.exposurefusion.core.internal.structure.StructureTuning.MOST_RISE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.PALE_LIGHT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.PEAK_RADIUS;
import static dev.exposurefusion.core.internal.structure.StructureTuning.PURE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.VIVID_LIGHT;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The least and the greatest luma that each pixel may be given. The energy constrains only contrast, not brightness. */
record Bounds(Raster low, Raster high, Raster darkest) {
    /** {@code colours} is null for a grey bracket. */
    static Bounds of(Raster start, LumaLevel working, @Nullable Colours colours) {
        List<Raster> lumas = working.lumas();
        List<Raster> weights = working.weights();
        // A masked frame counts as white when finding the darkest, and as black when finding the brightest.
        List<Raster> lifted = weights.isEmpty()
                ? lumas
                : IntStream.range(0, lumas.size())
                        .mapToObj(i -> Planes.map(lumas.get(i), line(weights.get(i), 1, 0), RowMath::max))
                        .toList();
        Raster darkest = Planes.fold(lifted, RowMath::min);
        Raster brightest = Planes.fold(weights.isEmpty() ? lumas : Planes.times(lumas, weights), RowMath::max);
        Raster mean = working.mean();

        Raster floor =
                Planes.map(Planes.linear(start, KEPT_OF_START, 0), Planes.linear(mean, KEPT_OF_MEAN, 0), RowMath::max);
        Raster ceiling = Planes.linear(start, 0, 1);
        if (colours != null) {
            Raster saturation = colours.saturation();
            floor = Planes.map(
                    floor,
                    Planes.times(Planes.linear(colours.luma(), KEPT_OF_COLOUR, 0), rise(saturation, IMPURE, PURE)),
                    RowMath::max);
            ceiling = colours.ceiling(KEPT_OF_PALE);
            Raster shortfall = Planes.clamp(Planes.minus(Planes.clamp(aboveItsGlow(start, mean), 0, 1), ceiling), 0, 1);
            ceiling = Planes.plus(ceiling, Planes.times(shortfall, rise(saturation, VIVID_LIGHT, PALE_LIGHT)));
        }
        return new Bounds(
                Planes.map(Planes.map(floor, Bounds::levelOff), brightest, RowMath::min),
                Planes.fold(
                        List.of(
                                line(darkest, 1 - HEADROOM, 1),
                                line(start, MOST_RISE, 1),
                                Planes.map(Planes.minus(ceiling, dips(start)), darkest, RowMath::max)),
                        RowMath::min),
                darkest);
    }

    /** Keeps a luma in range, but lets it give up colour for brightness. */
    Raster loosely(Raster luma) {
        return Planes.clamp(luma, low, line(darkest, 1 - HEADROOM, 1));
    }

    /** Bounds detail that is too fine for the solver. {@code colours} is null for a grey bracket. */
    static Raster keptOffBlack(Raster luma, LumaLevel full, @Nullable Colours colours) {
        if (colours == null) {
            return Planes.map(
                    luma,
                    Planes.fold(full.lumas(), RowMath::max),
                    (own, shown, out) -> keepOffBlack(own, shown, shown, out));
        }
        Raster levels = colours.levels();
        return Raster.compute(
                1,
                0,
                List.of(luma, levels),
                rows -> keepOffBlack(
                        rows.in(luma, 0),
                        rows.in(levels, Colours.LUMA),
                        rows.in(levels, Colours.BRIGHTEST),
                        rows.out(0)));
    }

    private static void keepOffBlack(float[] luma, float[] shown, float[] brightest, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float floor = shown[x]
                    * (KEPT_BY_FINE_DETAIL + KEPT_BY_FINE_COLOUR * (brightest[x] - shown[x]) / (brightest[x] + DARK));
            out[x] = Math.max(luma[x], floor * HIGHEST_FLOOR / (floor + HIGHEST_FLOOR));
        }
    }

    /** Returns the surroundings' luma, plus as much as the scene is brighter here than there. */
    private static Raster aboveItsGlow(Raster start, Raster mean) {
        Raster difference = Planes.minus(start, mean);
        Raster coarse = Pyramids.reduce(difference);
        Raster around = Pyramids.expand(Filters.gaussian(coarse, GLOW_SIGMA / 2), start);
        return Planes.plus(around, mean);
    }

    /** Returns how far a pixel lies below its neighbours. */
    private static Raster dips(Raster luma) {
        Raster peaks = Filters.gaussian(BlockFilters.peak(luma, PEAK_RADIUS), PEAK_RADIUS / 2.0);
        return Planes.clamp(Planes.minus(peaks, luma), 0, DEEPEST_TEXTURE);
    }

    /** Limits the lower bound smoothly. A hard limit would flatten the texture that touches it. */
    private static void levelOff(float[] floor, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float ratio = floor[x] / HIGHEST_FLOOR;
            out[x] = floor[x] / (float) Math.sqrt((float) Math.sqrt(1 + ratio * ratio * ratio * ratio));
        }
    }

    /** Maps black and below to one value, white and above to another, and the rest in proportion. */
    private static Raster line(Raster luma, float atBlack, float atWhite) {
        return Planes.map(luma, (in, out) -> {
            RowMath.clamp(in, 0, 1, out);
            RowMath.linear(out, atWhite - atBlack, atBlack, out);
        });
    }

    /** Returns a ramp from 0 at one value to 1 at another. */
    static Raster rise(Raster plane, float from, float to) {
        return Planes.linearClipped(plane, 1 / (to - from), -from / (to - from));
    }
}
