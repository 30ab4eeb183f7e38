package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import java.util.List;

/**
 * Settles the tones at a small working size, so that they do not depend on the picture's own, then adds the finer
 * levels. It finds each frame's contrast itself; the weights that it is given only hold frames back.
 */
public final class StructureBlender implements Blender {
    private static final Parameter<Double> BRIGHTNESS =
            Parameter.number("brightness", 0, -3, 3, "Darker or lighter, in stops; black and white stay put.");
    private static final Parameter<Double> DETAIL =
            Parameter.number("detail", 1, 0, 3, "Local contrast: below 1 is softer, above 1 crisper.");
    private static final Parameter<Double> SATURATION =
            Parameter.number("saturation", 1, 0, 3, "Strength of colour: 0 is grey, above 1 more vivid.");

    @Override
    public String name() {
        return "structure";
    }

    @Override
    public String description() {
        return "Solves for the picture that keeps the best local contrast within range.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BRIGHTNESS, DETAIL, SATURATION);
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid unused, Context context) {
        if (!frames.get(0).space().equals(Frame.DISPLAY)) {
            throw new ConfigurationException("the blender 'structure' works on grey or RGB, not in the colour space '"
                    + frames.get(0).space() + "'; leave out that remapper or choose another blender");
        }
        List<Raster> pictures = frames.stream().map(Frame::picture).toList();
        List<Raster> presences = presences(weights);
        float contrast = (float) (1 + context.get(DETAIL)) / 2;
        Scales scales = Scales.of(pictures, presences, contrast, context.engine());
        if (!BeyondRange.occursIn(scales.pictures(), context.engine())) {
            return assemble(scales, contrast, context);
        }
        Scales clipped = Scales.of(
                pictures.stream().map(picture -> Planes.clamp(picture, 0, 1)).toList(),
                presences,
                contrast,
                context.engine());
        return Planes.plus(assemble(clipped, contrast, context), BeyondRange.common(pictures, presences));
    }

    @Override
    public List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        return Wish.contest(frames.stream().map(Frame::luma).toList(), presences(weights))
                .votes();
    }

    private static Raster assemble(Scales scales, float contrast, Context context) {
        Raster result = context.engine().store(Tones.settle(scales.pictures(), scales.presences(), contrast, context));
        for (int level = scales.bands().size() - 1; level >= 0; level--) {
            result = FineDetail.add(scales.bands().get(level), result);
        }
        return Look.brighten(
                Gamut.clip(Look.saturate(result, context.get(SATURATION).floatValue())), context.get(BRIGHTNESS));
    }

    /** Returns each weight over the greatest, or nothing if the frames all have the same weight. */
    private static List<Raster> presences(List<Raster> weights) {
        return weights.stream().distinct().count() == 1
                ? List.of()
                : Contest.overGreatest(weights.stream().map(Raster::luma).toList());
    }
}
