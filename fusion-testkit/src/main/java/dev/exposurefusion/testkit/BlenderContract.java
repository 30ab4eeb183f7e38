package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.core.BuiltInParts;
import dev.exposurefusion.core.filter.Planes;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link Blender} must do. */
public abstract class BlenderContract extends PluginContract<Blender> {
    /** For subclasses. */
    protected BlenderContract() {}

    /** Equal frames blend to that frame, whatever the weights. */
    @Property(seed = SEED, tries = TRIES)
    public void equalFramesGiveThatFrame(@ForAll(BRACKETS) SampleBracket bracket) {
        List<Frame> frames = DefaultContext.copies(bracket.picture(), bracket.count());
        RasterSamples.of(blend(frames, DefaultContext.unevenWeights(bracket)))
                .requireCloseTo(RasterSamples.of(frames.get(0).samples()), "the blend of equal frames");
    }

    /** A frame that has all the weight is the result. */
    @Property(seed = SEED, tries = TRIES)
    public void followsTheWeights(@ForAll(BRACKETS) SampleBracket bracket) {
        List<Frame> frames = DefaultContext.frames(bracket.withMasks(false));
        int chosen = bracket.seed() % frames.size();
        List<Raster> weights = IntStream.range(0, frames.size())
                .mapToObj(i -> Planes.constant(bracket.width(), bracket.height(), i == chosen ? 1 : 0))
                .toList();
        RasterSamples.of(blend(frames, weights))
                .requireCloseTo(
                        RasterSamples.of(frames.get(chosen).samples()), "the blend with all weight on one frame");
    }

    @Override
    final Recipe recipe(Blender blender) {
        return Recipe.empty().metric("contrast").metric("exposure").blender(blender);
    }

    private Raster blend(List<Frame> frames, List<Raster> weights) {
        return plugin().blend(frames, weights, BuiltInParts.PYRAMID, new DefaultContext());
    }
}
