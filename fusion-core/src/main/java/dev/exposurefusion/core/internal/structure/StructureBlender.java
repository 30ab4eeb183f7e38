package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.StructureParameters.BLACKS;
import static dev.exposurefusion.core.StructureParameters.BRIGHTNESS;
import static dev.exposurefusion.core.StructureParameters.DENOISE;
import static dev.exposurefusion.core.StructureParameters.DETAIL;
import static dev.exposurefusion.core.StructureParameters.HIGHLIGHTS;
import static dev.exposurefusion.core.StructureParameters.NEUTRALISE;
import static dev.exposurefusion.core.StructureParameters.SATURATION;
import static dev.exposurefusion.core.StructureParameters.SHADOWS;
import static dev.exposurefusion.core.StructureParameters.STEADY;
import static dev.exposurefusion.core.StructureParameters.TEMPERATURE;
import static dev.exposurefusion.core.StructureParameters.TINT;
import static dev.exposurefusion.core.StructureParameters.WHITES;
import static dev.exposurefusion.core.internal.structure.StructureTuning.MOST_WORKING_PIXELS;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.structure.look.Meter;
import dev.exposurefusion.core.internal.structure.look.Scene;
import dev.exposurefusion.core.internal.structure.look.ToneControls;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Solves for the tones at a small working size, so that they do not depend on the picture's size. Then it adds the finer
 * levels, the look and the colour. It measures each frame's contrast itself; the given weights only reduce a frame's share.
 */
public final class StructureBlender extends NamedPart implements Blender {

    private final int workingPixels;

    public StructureBlender() {
        this(MOST_WORKING_PIXELS);
    }

    /** For tests: with a smaller working size, small pictures take the same path as large ones. */
    StructureBlender(int workingPixels) {
        super(
                "structure",
                "Solves for the picture that keeps the best local contrast within range.",
                BRIGHTNESS,
                DETAIL,
                SATURATION,
                HIGHLIGHTS,
                SHADOWS,
                DENOISE,
                Meter.LOOK_NAME,
                BLACKS,
                WHITES,
                TEMPERATURE,
                TINT,
                NEUTRALISE,
                STEADY);
        this.workingPixels = workingPixels;
    }

    @Override
    public Needs needs() {
        // Frames one level above the working size give the same tones, and hold the detail that affects them.
        return Needs.STANDARD
                .withPreparation(Preparation.LOCAL_ALIGNMENT, Preparation.DEGHOSTING)
                .withFlags(Needs.Flag.TAKES_MERGED_LAYERS)
                .withLeastPixels(workingPixels + 1L)
                .withWorkingBytes(job -> StructureMemory.of(job, workingPixels));
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid unused, Context context) {
        if (!frames.get(0).space().equals(Frame.DISPLAY)) {
            throw new ConfigurationException("the blender 'structure' works on grey or RGB, not in the colour space '"
                    + frames.get(0).space() + "'; leave out that remapper or choose another blender");
        }
        NeutralPicture neutral = context.reused(NeutralPicture.class, own -> neutral(frames, weights, own));
        neutral.keepForPreviews(context.engine());
        Supplier<Scene> scene = () -> neutral.scene(context.engine());
        ToneControls controls =
                Meter.controls(() -> neutral.meteredScene(context), exposures(frames), arePositioned(frames), context);
        Raster picture = controls.lift(
                neutral.luma(),
                scene,
                lifted -> neutral.rings().removeBroad(lifted, context.engine()),
                context.engine());
        Colours colours = neutral.colours();
        if (colours == null) {
            picture = Planes.clamp(picture, 0, 1);
        } else {
            Raster balanced = controls.balance(colours.mix(), colours.levels(), neutral.luma(), scene, context);
            picture = (balanced.equals(colours.mix()) ? colours : Colours.of(balanced))
                    .colourise(picture, (float) controls.saturation());
        }
        return neutral.withBeyondRange(controls.finish(picture));
    }

    @Override
    public List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        List<Raster> lumas = frames.stream().map(Frame::luma).toList();
        return StructureTerm.votes(new LumaLevel(lumas, relative(weights), noise(originals(frames), context)));
    }

    private NeutralPicture neutral(List<Frame> frames, List<Raster> weights, Context context) {
        List<Image> originals = originals(frames);
        BracketNoise noise = noise(originals, context);
        List<List<SampleCorrection>> patches = noise.responses().isEmpty()
                ? Collections.nCopies(frames.size(), List.of())
                : HotPixels.find(originals, noise.responses(), context.engine());
        boolean inRange =
                !originals.isEmpty() && originals.stream().noneMatch(image -> image.sampleType() == SampleType.FLOAT32);
        float contrast = (float) (1 + context.get(DETAIL)) / 2;
        List<CorrectedFrame> corrected = IntStream.range(0, frames.size())
                .mapToObj(k -> CorrectedFrame.of(frames.get(k).picture(), patches.get(k), inRange))
                .toList();
        return new NeutralPicture(corrected, relative(weights), noise, contrast, workingPixels, context);
    }

    /** Returns each frame's exposure, or nothing unless all state one. */
    private static List<Double> exposures(List<Frame> frames) {
        List<Double> known = originals(frames).stream()
                .flatMap(image -> image.metadata().exposure().stream().boxed())
                .toList();
        return known.size() == frames.size() ? known : List.of();
    }

    /** Layers that were merged have masks and no originals. */
    private static boolean arePositioned(List<Frame> frames) {
        return frames.stream()
                .anyMatch(frame -> frame.original()
                        .map(image -> image.metadata().isPositioned())
                        .orElse(frames.size() > 1 && frame.mask().isPresent()));
    }

    /** Returns the inputs, or nothing if a remapper has made frames of its own. */
    private static List<Image> originals(List<Frame> frames) {
        List<Image> originals =
                frames.stream().flatMap(frame -> frame.original().stream()).toList();
        return originals.size() == frames.size() ? originals : List.of();
    }

    private static BracketNoise noise(List<Image> originals, Context context) {
        float strength = context.get(DENOISE).floatValue();
        return new BracketNoise(strength == 0 ? List.of() : NoiseModel.of(originals, context.engine()), strength, 0);
    }

    /** Returns each weight over the greatest, or nothing if the frames all have the same weight. */
    private static List<Raster> relative(List<Raster> weights) {
        if (weights.stream().distinct().count() == 1) {
            return List.of();
        }
        List<Raster> lumas = weights.stream().map(Raster::luma).toList();
        Raster greatest = Planes.fold(lumas, RowMath::max);
        return lumas.stream().map(weight -> Planes.over(weight, greatest)).toList();
    }
}
