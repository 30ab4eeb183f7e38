package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.engine.BadSampleException;
import dev.exposurefusion.core.internal.engine.PassProgress;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.shared.PanoramaStrip;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a plan on one bracket: remap, weigh, blend, restore, finish. */
public final class FusionJob {
    /** How far a panorama goes on at each end, as a share of the circle. The broadest tones reach about this far. */
    public static final double OVERLAP = 0.25;

    private final MethodPlan plan;
    private final List<Image> given;
    private final Wrap wrap;
    private final @Nullable PanoramaStrip strip;

    /** The frames as the parts see them. */
    private final List<Image> images;

    private final StreamingEngine engine;
    private final PartContexts contexts;
    private final ResultCache cache;
    private final PassProgress progress;
    private final ContractChecks checks = new ContractChecks();

    private boolean wideWeights;

    public FusionJob(
            MethodPlan plan,
            List<Image> images,
            Wrap wrap,
            StreamingEngine engine,
            PassProgress progress,
            ResultCache cache) {
        this.plan = plan;
        this.given = images;
        this.wrap = wrap;
        this.strip = wrap == Wrap.NONE ? null : PanoramaStrip.of(images, OVERLAP);
        this.images = strip == null ? images : images.stream().map(strip::open).toList();
        this.engine = engine;
        this.contexts = new PartContexts(engine, plan, cache, wrap);
        this.cache = cache;
        this.progress = progress;
    }

    /** The graph of a result that is yet to be rendered, and the contexts of the parts that built it. */
    private record ResultGraph(Raster picture, @Nullable Image mask, PartContexts contexts) {}

    public Rendering fuse(SampleType type, View view) {
        return guarded(() -> {
            Object inputs =
                    List.of(plan.name(), plan.before(null), plan.recipe().weightFloor(), wrap, wideWeights);
            ResultGraph result = cache.get(ResultGraph.class, inputs, ResultGraph.class, this::describe);
            progress.lastPassFollows();
            Image mask = result.mask;
            Image picture = render(result.picture, type, view, type != SampleType.FLOAT32);
            if (mask != null && !view.equals(View.WHOLE)) {
                mask = render(Raster.of(mask), mask.sampleType(), view, false);
            }
            // Kernels may read their parameters only as they run.
            return result.contexts.rendering(picture.withMask(mask));
        });
    }

    private ResultGraph describe() {
        int channels = images.stream().mapToInt(Image::channels).max().orElseThrow();
        Remapping remapping = remap(plan.takesMergedLayers());
        List<Frame> frames = remapping.frames();
        Raster result = remapping.restore().apply(blend(frames, weigh(frames)));
        for (ConfiguredPart configured : plan.parts(Finisher.class)) {
            Raster before = result;
            result = configured.call(
                    () -> ((Finisher) configured.part()).finish(before, frames, contexts.of(configured)));
            checks.picture(configured, result, before, before.channels());
        }
        result = closed(ContractChecks.finite(result));
        result = wrap == Wrap.SPHERE ? PoleCorrection.evenBoth(result, given, engine) : result;
        return new ResultGraph(InputFrames.withChannels(result, channels), Masks.union(given, engine), contexts);
    }

    private Image render(Raster raster, SampleType type, View view, boolean sharp) {
        if (view instanceof View.Region region) {
            return engine.render(raster, type, region);
        }
        return engine.render(
                view instanceof View.Preview size
                        ? Resampling.resized(raster, size.width(), size.height(), sharp, wrap != Wrap.NONE)
                        : raster,
                type);
    }

    public List<Image> weights(SampleType type) {
        return guarded(() -> {
            List<Frame> frames = remap(false).frames();
            List<Raster> measured = weigh(frames);
            ConfiguredPart configured = plan.blender();
            List<Raster> weights = configured.call(
                    () -> ((Blender) configured.part()).shownWeights(frames, measured, contexts.of(configured)));
            checks.weights(configured, weights, frames);
            List<Raster> maps = new ArrayList<>();
            boolean bySource = images.size() > 1;
            for (int map = 0; map < (bySource ? images.size() : frames.size()); map++) {
                List<Raster> shares = new ArrayList<>();
                for (int i = 0; i < frames.size(); i++) {
                    if (map == (bySource ? frames.get(i).source() : i)) {
                        shares.add(weights.get(i));
                    }
                }
                maps.add(closed(Weights.greySum(
                        shares, images.get(0).width(), images.get(0).height())));
            }
            progress.lastPassFollows();
            return engine.render(maps, type);
        });
    }

    private Raster closed(Raster raster) {
        return strip == null ? raster : strip.close(raster);
    }

    private Remapping remap(boolean mergeLayers) {
        HoleFilling filling =
                plan.fillsHoles() ? new HoleFilling(plan.standard().pyramid(), engine) : null;
        Remapping all = cache.get(
                InputFrames.class,
                List.of(mergeLayers, filling == null, wrap),
                Remapping.class,
                () -> Remapping.of(InputFrames.of(images, mergeLayers, filling, engine)));
        for (ConfiguredPart configured : plan.parts(Remapper.class)) {
            Remapping earlier = all;
            Raster shape = earlier.frames().get(0).picture();
            Remapping step = configured.call(
                    () -> ((Remapper) configured.part()).remap(earlier.frames(), contexts.of(configured)));
            checks.frames(configured, step.frames(), shape);
            all = new Remapping(step.frames(), blend -> {
                Raster restored = configured.call(() -> step.restore().apply(blend));
                checks.picture(configured, restored, shape, restored.channels() == 1 ? 1 : 3);
                return earlier.restore().apply(restored);
            });
        }

        return all;
    }

    private List<Raster> weigh(List<Frame> frames) {
        Weights weights = new Weights(frames, plan.recipe().weightFloor());

        for (ConfiguredPart configured : plan.parts(WeightMetric.class)) {
            WeightMetric metric = (WeightMetric) configured.part();
            if (configured.exponent() > 0 && weights.canUse(configured.call(metric::needs))) {
                List<Raster> measures = configured.call(() -> metric.measureAll(frames, contexts.of(configured)));
                checks.weights(configured, measures, frames);
                weights.multiplyBy(measures, configured.exponent());
            }
        }
        return weights.normalised(engine, wideWeights);
    }

    private Raster blend(List<Frame> frames, List<Raster> weights) {
        ConfiguredPart configured = plan.blender();
        Pyramid pyramid = CheckedPyramid.of(plan, contexts, checks);
        Raster blend = configured.call(
                () -> ((Blender) configured.part()).blend(frames, weights, pyramid, contexts.of(configured)));
        Raster samples = frames.get(0).samples();
        checks.picture(configured, blend, samples, samples.channels());
        return blend;
    }

    private <T> T guarded(Supplier<T> work) {
        try {
            T result = work.get();
            progress.finish();
            return result;
        } catch (BadSampleException bad) {
            Optional<PluginException> fault = checks.findFault(engine.markingUnwritten());
            if (fault.isPresent()) {
                cache.clear();
                throw fault.get();
            }
            if (wideWeights) {
                throw new ConfigurationException("the weights overflow; tone-map frames that go far beyond 1");
            }
            wideWeights = true;
            checks.clear();
            cache.clear();
            return guarded(work);
        } finally {
            checks.clear();
        }
    }
}
