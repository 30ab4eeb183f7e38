package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.engine.BadSampleException;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs a plan whose blender keeps a running total: each frame is requested, added and released. */
public final class RunningJob {
    private final MethodPlan plan;
    private final Engine engine;
    private final PartContexts contexts;
    private final ConfiguredPart configured;

    /** The greatest opacity so far; null once a frame has had no mask. */
    private @Nullable Image mask;

    private SampleType deepest = SampleType.UINT8;

    private final int reference;
    private Metadata referenceMetadata = Metadata.none();

    /** The size and channels of the first frame, which all must have. */
    private String shape = "";

    public RunningJob(MethodPlan plan, Engine engine, int reference) {
        this.plan = plan;
        this.engine = engine;
        this.reference = reference;
        this.contexts = new PartContexts(engine, plan, new ResultCache(), Wrap.NONE);
        this.configured = plan.blender();
    }

    /** Tells whether no part needs all the frames together. */
    public static boolean suits(MethodPlan plan) {
        return plan.blender().part() instanceof RunningBlender
                && plan.parts(Remapper.class).isEmpty()
                && plan.parts(WeightMetric.class).isEmpty()
                && plan.parts(Finisher.class).stream()
                        .allMatch(finisher -> PartOrder.isClosing(finisher, plan.standard()));
    }

    public Rendering fuse(int count, IntFunction<Image> frames, @Nullable SampleType type) {
        ContractChecks checks = new ContractChecks();
        Pyramid pyramid = CheckedPyramid.of(plan, contexts, checks);
        RunningBlender.Total total = configured.call(
                () -> ((RunningBlender) configured.part()).start(count, pyramid, contexts.of(configured)));
        try {
            for (int i = 0; i < count; i++) {
                add(i, frames.apply(i), total);
                checks.clear();
            }
            Raster blend = configured.call(total::result);
            ConfiguredPart closing = plan.parts(Finisher.class).get(0);
            Raster result =
                    closing.call(() -> ((Finisher) closing.part()).finish(blend, List.of(), contexts.of(closing)));
            return contexts.rendering(engine.render(ContractChecks.finite(result), type == null ? deepest : type)
                    .withMask(mask));
        } catch (BadSampleException bad) {
            throw new PluginException(configured + " returned samples that are not finite");
        }
    }

    public Metadata referenceMetadata() {
        return referenceMetadata;
    }

    private void add(int index, Image image, RunningBlender.Total total) {
        String name = image.metadata().name().orElse("frame " + (index + 1));
        requireShape(index, name, image);
        referenceMetadata = index == reference ? image.metadata() : referenceMetadata;
        deepest = Collections.max(List.of(deepest, image.sampleType()));
        Image own = image.mask().orElse(null);
        mask = index == 0
                ? own
                : mask == null || own == null
                        ? null
                        : Masks.union(List.of(own.withMask(own), mask.withMask(mask)), engine);
        Raster picture = InputFrames.finite(image, engine);
        Raster weight = Masks.opacity(own == null ? Image.opaqueMask(image.width(), image.height()) : own);
        Frame frame = Frame.of(index, name, picture);
        Frame whole = own == null
                ? frame
                : frame.withPicture(new HoleFilling(plan.standard().pyramid(), engine).fill(picture, weight, null))
                        .withMask(weight);
        configured.call(() -> {
            total.add(whole.withOriginal(image), weight);
            return total;
        });
    }

    private void requireShape(int index, String name, Image image) {
        String own = image.width() + " x " + image.height() + (image.channels() == 1 ? " grey" : " RGB");
        if (index == 0) {
            shape = own;
        } else if (!own.equals(shape)) {
            throw new InvalidInputException(
                            FusionException.Reason.DIFFERENT_SIZES,
                            name + " is " + own + " but the first is " + shape
                                    + "; the frames of a stack must all be alike")
                    .inFrame(index);
        }
    }
}
