package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.StructureParameters.TEMPERATURE;
import static dev.exposurefusion.core.StructureParameters.TINT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TINTING;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.WARMING;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The photographer's controls, as a look or the user set them. A look changes the picture through these alone. */
public record ToneControls(
        double shadows,
        double highlights,
        double brightness,
        double blacks,
        double whites,
        double cast,
        double saturation) {
    static final ToneControls NEUTRAL = new ToneControls(0, 0, 0, 0, 0, 0, 1);

    /** Applies {@code shadows} and {@code highlights} to the picture's luma. A lamp's glow reduces the lift around it, which would leave a ring. */
    public Raster lift(Raster luma, Supplier<Scene> scene, UnaryOperator<Raster> withoutRings, Engine engine) {
        if (shadows == 0 && highlights == 0) {
            return luma;
        }
        SmallPlanes size = scene.get().size;
        ShadowsHighlights lift = ShadowsHighlights.of(scene.get(), (float) shadows, (float) highlights)
                .straightAcrossEdges(scene.get());
        return EdgeAwareUpsampling.enlarge(
                withoutRings.apply(size.raster(lift.luma())),
                size.raster(lift.slope()),
                size.raster(scene.get().luma),
                luma,
                engine);
    }

    /**
     * Applies {@code neutralise}, {@code temperature} and {@code tint} to the frames' colours.
     *
     * @param levels their luma, brightest channel and darkest channel
     */
    public Raster balance(Raster colours, Raster levels, Raster luma, Supplier<Scene> scene, Context context) {
        Raster balanced = colours;
        if (cast > 0) {
            SmallPlanes size = scene.get().size;
            ColourCast found = scene.get().cast;
            Raster small = Planes.linear(size.raster(scene.get().room), 1 - found.inView, found.inView);
            Raster room = EdgeAwareUpsampling.enlarge(
                    small, Planes.linear(small, 0, 0), size.raster(scene.get().luma), luma, context.engine());
            Raster warmth = GuidedUpsampling.added(found.warmthNearby(), Planes.linear(luma, 0, 0));
            balanced = found.removed(colours, levels, warmth, Planes.linear(Planes.clamp(room, 0, 1), (float) cast, 0));
        }
        double warmth = WARMING * context.get(TEMPERATURE);
        double magenta = TINTING * context.get(TINT);
        return warmth == 0 && magenta == 0
                ? balanced
                : scaled(balanced, Math.exp(warmth), Math.exp(-magenta), Math.exp(-warmth));
    }

    /** Applies {@code brightness}, {@code blacks} and {@code whites} to a picture that is in range. */
    public Raster finish(Raster picture) {
        GlobalToneCurve curve = new GlobalToneCurve(brightness, blacks, whites);
        return curve.isStraight() ? picture : curve.applyTo(picture);
    }

    private static Raster scaled(Raster colours, double... gains) {
        double luma = Luma.RED * gains[0] + Luma.GREEN * gains[1] + Luma.BLUE * gains[2];
        return Raster.compute(3, 0, List.of(colours), rows -> {
            for (int c = 0; c < 3; c++) {
                RowMath.linear(rows.in(colours, c), (float) (gains[c] / luma), 0, rows.out(c));
            }
        });
    }
}
