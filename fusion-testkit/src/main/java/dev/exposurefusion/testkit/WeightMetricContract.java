package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link WeightMetric} must do. */
public abstract class WeightMetricContract extends PluginContract<WeightMetric> {
    /** For subclasses. */
    protected WeightMetricContract() {}

    /** A frame measured alone gets finite weights of 0 or more, at its own size. */
    @Property(seed = SEED, tries = TRIES)
    public void weighsOneFrame(@ForAll(BRACKETS) SampleBracket bracket) {
        Frame frame = DefaultContext.frames(bracket).get(0);
        Raster weights = plugin().measure(frame, new DefaultContext());
        RasterSamples.requireSize(weights, bracket.width(), bracket.height(), "the weights");
        double least = RasterSamples.of(weights).summary().getMin();
        assertTrue(least >= 0, () -> "a weight is " + least + "; weights must be 0 or more");
    }

    /** A frame's weight depends on what it shows, not on its place in the list. */
    @Property(seed = SEED, tries = TRIES)
    public void weighsEqualFramesEqually(@ForAll(BRACKETS) SampleBracket bracket) {
        List<Raster> weights = plugin().measureAll(DefaultContext.copies(bracket.picture(), 2), new DefaultContext());
        assertEquals(2, weights.size(), "the number of weights for two frames");
        RasterSamples.of(weights.get(1))
                .requireCloseTo(RasterSamples.of(weights.get(0)), "the weights of two equal frames");
    }

    @Override
    final Recipe recipe(WeightMetric metric) {
        return Recipe.empty().metric(metric);
    }
}
