package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link Finisher} must do. */
public abstract class FinisherContract extends PluginContract<Finisher> {
    /** For subclasses. */
    protected FinisherContract() {}

    /** A blend is not clipped, so one that runs below 0 and above 1 must still give finite samples. */
    @Property(seed = SEED, tries = TRIES)
    public void acceptsABlendThatOvershoots(@ForAll(BRACKETS) SampleBracket bracket) {
        Raster fused = Raster.of(bracket.picture()).curve(sample -> 2 * sample - 0.5);
        Raster finished = plugin().finish(fused, DefaultContext.frames(bracket), new DefaultContext());
        RasterSamples.requireSize(finished, bracket.width(), bracket.height(), "the finished picture");
        RasterSamples.of(finished).requireFinite("the finished picture");
    }

    @Override
    final Recipe recipe(Finisher finisher) {
        return Recipe.empty().metric("exposure").finisher(finisher);
    }
}
