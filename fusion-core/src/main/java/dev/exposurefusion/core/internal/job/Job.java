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
import dev.exposurefusion.core.internal.engine.Progress;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.shared.PanoramaStrip;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One bracket's way through a plan: remap, weigh, blend, restore, finish. */
public final class Job {
    /** How far a panorama goes on at each end, as a share of the circle. The broadest tones reach about this far. */
    public static final double OVERLAP = 0.25;

    private final Plan plan;
    private final List<Image> given;
    private final Wrap wrap;
    private final @Nullable PanoramaStrip strip;

    /** The frames as the parts see them. */
    private final List<Image> images;

    private final StreamingEngine engine;
    private final Contexts contexts;
    private final Reuse reuse;
    private final Progress progress;
    private final Audit audit = new Audit();

    private boolean wideWeights;

    public Job(Plan plan, List<Image> images, Wrap wrap, StreamingEngine engine, Progress progress, Reuse reuse) {
        this.plan = plan;
        this.given = images;
        this.wrap = wrap;
        this.strip = wrap == Wrap.NONE ? null : PanoramaStrip.of(images, OVERLAP);
        this.images = strip == null ? images : images.stream().map(strip::open).toList();
        this.engine = engine;
        this.contexts = new Contexts(engine, plan, reuse, wrap);
        this.reuse = reuse;
        this.progress = progress;
    }

    /** A result that is yet to be rendered, and the job's parts as they described it. */
    private record Described(Raster picture, @Nullable Image mask, Contexts contexts) {}

    public Rendering fuse(SampleType type, View view) {
        return guarded(() -> {
            Object inputs =
                    List.of(plan.name(), plan.before(null), plan.recipe().weightFloor(), wrap, wideWeights);
            Described result = reuse.get(Described.class, inputs, Described.class, this::describe);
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

    private Described describe() {
        int channels = images.stream().mapToInt(Image::channels).max().orElseThrow();
        Remapping remapping = remap(plan.takesMergedLayers());
        List<Frame> frames = remapping.frames();
        Raster result = remapping.restore().apply(blend(frames, weigh(frames)));
        for (Stage stage : plan.stages(Finisher.class)) {
            Raster before = result;
            result = stage.call(() -> ((Finisher) stage.part()).finish(before, frames, contexts.of(stage)));
            audit.picture(stage, result, before, before.channels());
        }
        result = closed(Audit.finite(result));
        result = wrap == Wrap.SPHERE ? Pole.evenBoth(result, given, engine) : result;
        return new Described(InputFrames.withChannels(result, channels), Masks.union(given, engine), contexts);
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
            Stage stage = plan.stages(Blender.class).get(0);
            List<Raster> weights =
                    stage.call(() -> ((Blender) stage.part()).shownWeights(frames, measured, contexts.of(stage)));
            audit.weights(stage, weights, frames);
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
        Remapping all = reuse.get(
                InputFrames.class,
                List.of(mergeLayers, filling == null, wrap),
                Remapping.class,
                () -> Remapping.of(InputFrames.of(images, mergeLayers, filling, engine)));
        for (Stage stage : plan.stages(Remapper.class)) {
            Remapping earlier = all;
            Raster shape = earlier.frames().get(0).picture();
            Remapping step = stage.call(() -> ((Remapper) stage.part()).remap(earlier.frames(), contexts.of(stage)));
            audit.frames(stage, step.frames(), shape);
            all = new Remapping(step.frames(), blend -> {
                Raster restored = stage.call(() -> step.restore().apply(blend));
                audit.picture(stage, restored, shape, restored.channels() == 1 ? 1 : 3);
                return earlier.restore().apply(restored);
            });
        }

        return all;
    }

    private List<Raster> weigh(List<Frame> frames) {
        Weights weights = new Weights(frames, plan.recipe().weightFloor());

        for (Stage stage : plan.stages(WeightMetric.class)) {
            WeightMetric metric = (WeightMetric) stage.part();
            if (stage.exponent() > 0 && weights.canUse(stage.call(metric::needs))) {
                List<Raster> measures = stage.call(() -> metric.measureAll(frames, contexts.of(stage)));
                audit.weights(stage, measures, frames);
                weights.multiplyBy(measures, stage.exponent());
            }
        }
        return weights.normalised(engine, wideWeights);
    }

    private Raster blend(List<Frame> frames, List<Raster> weights) {
        Stage stage = plan.stages(Blender.class).get(0);
        List<Stage> pyramids = plan.stages(Pyramid.class);
        Pyramid pyramid =
                pyramids.isEmpty() ? plan.standard().pyramid() : new StagedPyramid(pyramids.get(0), contexts, audit);
        Raster blend = stage.call(() -> ((Blender) stage.part()).blend(frames, weights, pyramid, contexts.of(stage)));
        Raster samples = frames.get(0).samples();
        audit.picture(stage, blend, samples, samples.channels());
        return blend;
    }

    private <T> T guarded(Supplier<T> work) {
        try {
            T result = work.get();
            progress.finish();
            return result;
        } catch (BadSampleException bad) {
            Optional<PluginException> culprit = audit.blame(engine.markingUnwritten());
            if (culprit.isPresent()) {
                reuse.clear();
                throw culprit.get();
            }
            if (wideWeights) {
                throw new ConfigurationException("the weights overflow; tone-map frames that go far beyond 1");
            }
            wideWeights = true;
            audit.clear();
            reuse.clear();
            return guarded(work);
        } finally {
            audit.clear();
        }
    }
}
