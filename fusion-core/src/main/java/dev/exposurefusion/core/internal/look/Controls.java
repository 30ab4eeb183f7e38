package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.internal.look.LookTuning.INTERIOR;
import static dev.exposurefusion.core.internal.look.LookTuning.NATURAL;
import static dev.exposurefusion.core.internal.look.LookTuning.TINTING;
import static dev.exposurefusion.core.internal.look.LookTuning.WARMING;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.function.Supplier;

/** The photographer's controls, as a look or the user set them. A look changes the picture through these alone. */
public record Controls(
        double shadows,
        double highlights,
        double brightness,
        double blacks,
        double whites,
        double cast,
        double saturation) {
    public static final Parameter<String> LOOK = Parameter.choice(
            "look",
            "natural",
            List.of("natural", "interior", "neutral"),
            "How the scene is metered, to set the controls that are not given.");
    public static final Parameter<Double> BRIGHTNESS =
            Parameter.number("brightness", 0, -3, 3, "Darker or lighter, in stops; black and white stay put.");
    public static final Parameter<Double> HIGHLIGHTS =
            Parameter.number("highlights", 0, -1, 1, "Darker or lighter bright areas, such as a window's view.");
    public static final Parameter<Double> SHADOWS =
            Parameter.number("shadows", 0, -1, 1, "Darker or lighter dark areas, such as the room.");
    public static final Parameter<Double> BLACKS =
            Parameter.number("blacks", 0, -1, 1, "Deeper or greyer blacks; deeper clears haze.");
    public static final Parameter<Double> WHITES = Parameter.number("whites", 0, -1, 1, "Duller or brighter whites.");
    public static final Parameter<Double> CAST = Parameter.number(
            "neutralise", 0, 0, 1, "How much of the room's colour cast is taken out; the view keeps its own.");
    public static final Parameter<Double> SATURATION =
            Parameter.number("saturation", 1, 0, 3, "Strength of colour: 0 is grey, above 1 more vivid.");
    public static final Parameter<Double> TEMPERATURE = Parameter.number("temperature", 0, -1, 1, "Cooler or warmer.");
    public static final Parameter<Double> TINT = Parameter.number("tint", 0, -1, 1, "Greener or more magenta.");

    /** {@code exposures} has each frame's in stops, or is empty. The scene is asked for only if it is needed. */
    public static Controls chosen(Supplier<Scene> scene, List<Double> exposures, boolean positioned, Context context) {
        // A layer's neighbours hold other things, and would be metered differently.
        return switch (context.getOrChoose(LOOK, () -> positioned ? "neutral" : LOOK.defaultValue())) {
            case "natural" -> new Meter(scene.get(), NATURAL, exposures, context).controls();
            case "interior" -> new Meter(scene.get(), INTERIOR, exposures, context).controls();
            default ->
                new Controls(
                        context.get(SHADOWS),
                        context.get(HIGHLIGHTS),
                        context.get(BRIGHTNESS),
                        context.get(BLACKS),
                        context.get(WHITES),
                        context.get(CAST),
                        context.get(SATURATION));
        };
    }

    /** Applies {@code shadows} and {@code highlights} to the picture's luma. */
    public Raster lift(Raster luma, Supplier<Scene> scene, Engine engine) {
        if (shadows == 0 && highlights == 0) {
            return luma;
        }
        SmallPlanes size = scene.get().size;
        Lift lift = Lift.of(scene.get(), (float) shadows, (float) highlights).straightAcrossEdges(scene.get());
        return EdgeAware.enlarge(
                size.raster(lift.luma()), size.raster(lift.slope()), size.raster(scene.get().luma), luma, engine);
    }

    /** Applies {@code neutralise}, {@code temperature} and {@code tint} to the frames' colours, whose luma is {@code own}. */
    public Raster balance(Raster colours, Raster own, Raster luma, Supplier<Scene> scene, Context context) {
        Raster balanced = colours;
        if (cast > 0) {
            SmallPlanes size = scene.get().size;
            float inView = scene.get().castInView;
            Raster small = Planes.linear(size.raster(scene.get().room), 1 - inView, inView);
            Raster room = EdgeAware.enlarge(
                    small, Planes.linear(small, 0, 0), size.raster(scene.get().luma), luma, context.engine());
            balanced = scene.get().cast.removed(colours, own, Planes.clamp(room, 0, 1), (float) cast);
        }
        double warmth = WARMING * context.get(TEMPERATURE);
        double magenta = TINTING * context.get(TINT);
        return warmth == 0 && magenta == 0
                ? balanced
                : scaled(balanced, Math.exp(warmth), Math.exp(-magenta), Math.exp(-warmth));
    }

    /** Applies {@code brightness}, {@code blacks} and {@code whites} to a picture that is in range. */
    public Raster finish(Raster picture) {
        Curve curve = new Curve(brightness, blacks, whites);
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
