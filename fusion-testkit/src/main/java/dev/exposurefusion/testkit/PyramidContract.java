package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link Pyramid} must do. */
public abstract class PyramidContract extends PluginContract<Pyramid> {
    /** For subclasses. */
    protected PyramidContract() {}

    /** Reducing halves the size, rounded up; expanding restores it; and neither changes a flat picture. */
    @Property(seed = SEED, tries = TRIES)
    public void halvesAndKeepsFlatPicturesFlat(@ForAll(BRACKETS) SampleBracket bracket) {
        int width = bracket.width();
        int height = bracket.height();
        Raster flat = Planes.constant(width, height, 0.75f);
        Raster reduced = plugin().reduce(flat);
        RasterSamples.of(reduced)
                .requireCloseTo(
                        RasterSamples.of(Planes.constant((width + 1) / 2, (height + 1) / 2, 0.75f)),
                        "a flat picture reduced");
        RasterSamples.of(plugin().expand(reduced, width, height))
                .requireCloseTo(RasterSamples.of(flat), "a flat picture expanded");
    }

    /** At every level the frames' weights have that level's size and sum to 1. */
    @Property(seed = SEED, tries = TRIES)
    public void weightsSumToOneAtEveryLevel(@ForAll(BRACKETS) SampleBracket bracket) {
        Pyramid pyramid = plugin();
        Context context = new DefaultContext();
        int depth = pyramid.depth(bracket.width(), bracket.height(), context);
        List<List<Raster>> weights = pyramid.weightLevels(
                DefaultContext.frames(bracket), DefaultContext.unevenWeights(bracket), depth, context);
        assertEquals(bracket.count(), weights.size(), "the number of frames that have weights");
        weights.forEach(levels -> assertEquals(depth, levels.size(), "the number of levels of weights"));
        for (int level = 0; level < depth; level++) {
            int index = level;
            List<Raster> shares =
                    weights.stream().map(levels -> levels.get(index)).toList();
            Raster sum = Planes.fold(shares, RowMath::add).channel(0);
            Raster one =
                    Planes.constant(((bracket.width() - 1) >> level) + 1, ((bracket.height() - 1) >> level) + 1, 1);
            RasterSamples.of(sum).requireCloseTo(RasterSamples.of(one), "the sum of the weights at level " + level);
        }
    }

    @Override
    final Recipe recipe(Pyramid pyramid) {
        return Recipe.empty().metric("contrast").metric("exposure").pyramid(pyramid);
    }
}
