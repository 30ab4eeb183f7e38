package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

    private static final int MOST_WORKING_PIXELS = 600_000;
    private static final Pyramid PYRAMID = new BurtAdelsonPyramid();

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
        float contrast = (float) (1 + context.get(DETAIL)) / 2;
        List<Raster> pictures = frames.stream().map(Frame::picture).toList();
        List<Raster> presences = presences(weights);
        List<Raster> bands = new ArrayList<>();
        while ((long) pictures.get(0).width() * pictures.get(0).height() > MOST_WORKING_PIXELS) {
            List<Raster> coarse = pictures.stream().map(PYRAMID::reduce).toList();
            presences = presences.stream().map(PYRAMID::reduce).toList();
            bands.add(FineDetail.band(pictures, coarse, presences, contrast));
            pictures = coarse;
        }

        Engine engine = context.engine();
        engine.store(Stream.of(pictures, presences, worthStoring(bands, engine))
                .flatMap(List::stream)
                .toList());
        Raster result = engine.store(Tones.settle(pictures, presences, contrast, context));
        for (int level = bands.size() - 1; level >= 0; level--) {
            result = FineDetail.add(bands.get(level), result);
        }
        return Look.brighten(
                Gamut.clip(Look.saturate(result, context.get(SATURATION).floatValue())), context.get(BRIGHTNESS));
    }

    @Override
    public List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        return Wish.contest(frames.stream().map(Frame::luma).toList(), presences(weights))
                .votes();
    }

    /** Returns each weight over the greatest, or nothing if the frames all have the same weight. */
    private static List<Raster> presences(List<Raster> weights) {
        if (weights.stream().distinct().count() == 1) {
            return List.of();
        }
        List<Raster> grey = weights.stream().map(Raster::luma).toList();
        Raster greatest = Planes.fold(grey, RowMath::max);
        return grey.stream()
                .map(weight -> Planes.map(weight, greatest, RowMath::divide))
                .toList();
    }

    /** A band is needed only in the last pass, but computing it in the first saves reducing the frames twice. */
    private static List<Raster> worthStoring(List<Raster> bands, Engine engine) {
        List<Raster> stored = bands.subList(Math.min(1, bands.size()), bands.size());
        return stored.isEmpty() || engine.hasRoomFor(stored) ? stored : stored.subList(1, stored.size());
    }
}
