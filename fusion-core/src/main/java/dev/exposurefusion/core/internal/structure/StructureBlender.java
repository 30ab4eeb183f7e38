package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.Set;

/**
 * Settles the tones at a small working size, so that they do not depend on the picture's own, then adds the finer
 * levels and the colour. It finds each frame's contrast itself; the weights that it is given only hold frames back.
 */
public final class StructureBlender implements Blender {
    private static final Parameter<Double> BRIGHTNESS =
            Parameter.number("brightness", 0, -3, 3, "Darker or lighter, in stops; black and white stay put.");
    private static final Parameter<Double> DETAIL =
            Parameter.number("detail", 1, 0, 3, "Local contrast: below 1 is softer, above 1 crisper.");
    private static final Parameter<Double> SATURATION =
            Parameter.number("saturation", 1, 0, 3, "Strength of colour: 0 is grey, above 1 more vivid.");

    private static final Parameter<Double> HIGHLIGHTS =
            Parameter.number("highlights", 0, -1, 1, "Darker or lighter bright areas, such as a window's view.");
    private static final Parameter<Double> SHADOWS =
            Parameter.number("shadows", 0, -1, 1, "Darker or lighter dark areas, such as the room.");
    private static final Parameter<Double> DENOISE = Parameter.number(
            "denoise", 1, 0, 2, "How firmly noise and hot pixels are left out; 0 takes them for detail.");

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
        return List.of(BRIGHTNESS, DETAIL, SATURATION, HIGHLIGHTS, SHADOWS, DENOISE);
    }

    @Override
    public Set<Preparation> wantedPreparation() {
        return Set.of(Preparation.LOCAL_ALIGNMENT, Preparation.DEGHOSTING);
    }

    @Override
    public boolean takesMergedLayers() {
        return true;
    }

    @Override
    public long workingBytes(Workload job) {
        return job.planes(1);
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid unused, Context context) {
        if (!frames.get(0).space().equals(Frame.DISPLAY)) {
            throw new ConfigurationException("the blender 'structure' works on grey or RGB, not in the colour space '"
                    + frames.get(0).space() + "'; leave out that remapper or choose another blender");
        }
        Engine engine = context.engine();
        List<Image> originals = originals(frames);
        Noise noise = noise(originals, context);
        List<Raster> pictures = frames.stream().map(Frame::picture).toList();
        if (!noise.responses().isEmpty()) {
            pictures = Specks.drop(pictures, originals, noise.responses(), engine);
        }
        List<Raster> relative = relative(weights);
        if (!originals.isEmpty() && originals.stream().noneMatch(image -> image.sampleType() == SampleType.FLOAT32)) {
            return fuse(pictures, relative, noise, context);
        }
        List<Raster> clipped =
                pictures.stream().map(picture -> Planes.clamp(picture, 0, 1)).toList();
        return Planes.plus(fuse(clipped, relative, noise, context), BeyondRange.common(pictures, relative));
    }

    @Override
    public List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        List<Raster> lumas = frames.stream().map(Frame::luma).toList();
        return StructureTerm.contest(new Scale(lumas, relative(weights), noise(originals(frames), context)))
                .votes();
    }

    private static Raster fuse(List<Raster> pictures, List<Raster> weights, Noise noise, Context context) {
        float contrast = (float) (1 + context.get(DETAIL)) / 2;
        Scale full = new Scale(pictures.stream().map(Raster::luma).toList(), weights, noise);
        Scales scales = Scales.of(full, pictures, contrast, context.engine());
        ToneControls controls = new ToneControls(
                context.get(HIGHLIGHTS).floatValue(), context.get(SHADOWS).floatValue());
        Raster luma = Tones.settle(scales, contrast, controls, context);
        for (int level = scales.details().size() - 1; level >= 0; level--) {
            luma = scales.details().get(level).addTo(luma);
        }
        Raster picture = Planes.clamp(luma, 0, 1);
        if (pictures.get(0).channels() == 3) {
            Colours colours = Colours.of(pictures, full);
            if (!scales.details().isEmpty()) {
                // Vivid lights that were too small for the solver to see are dimmed here, to keep their colour.
                picture = Planes.map(picture, colours.ceiling(0), RowMath::min);
            }
            picture = Gamut.clip(colours.paint(picture, context.get(SATURATION).floatValue()));
        }
        return Look.brighten(picture, context.get(BRIGHTNESS));
    }

    /** Returns the inputs, or nothing if a remapper has made frames of its own. */
    private static List<Image> originals(List<Frame> frames) {
        List<Image> originals =
                frames.stream().flatMap(frame -> frame.original().stream()).toList();
        return originals.size() == frames.size() ? originals : List.of();
    }

    private static Noise noise(List<Image> originals, Context context) {
        float strength = context.get(DENOISE).floatValue();
        return new Noise(strength == 0 ? List.of() : Response.of(originals, context.engine()), strength, 0);
    }

    /** Returns each weight over the greatest, or nothing if the frames all have the same weight. */
    private static List<Raster> relative(List<Raster> weights) {
        return weights.stream().distinct().count() == 1
                ? List.of()
                : Contest.overGreatest(weights.stream().map(Raster::luma).toList());
    }
}
