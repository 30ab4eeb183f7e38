package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.core.Fusion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a whole {@link FusionMethod} must do, at its defaults. */
public abstract class FusionMethodContract extends PluginContract<FusionMethod> {
    /** One level of 255, on average: rounding can tip a close decision at a few pixels. */
    private static final double UNSEEN = 1.0 / 255;

    /** For subclasses. */
    protected FusionMethodContract() {}

    /** The order of the frames makes no visible difference. */
    @Property(seed = SEED, tries = TRIES)
    public void ignoresTheOrderOfTheFrames(@ForAll(BRACKETS) SampleBracket bracket) {
        List<Image> frames = bracket.withMasks(false).frames();
        List<Image> reversed = new ArrayList<>(frames);
        Collections.reverse(reversed);
        Fusion fusion = fusion(plugin().recipe());
        double difference = RasterSamples.of(Raster.of(fusion.fuse(frames)))
                .differences(RasterSamples.of(Raster.of(fusion.fuse(reversed))))
                .getAverage();
        assertTrue(
                difference < UNSEEN, () -> "reversing the frames moved the samples by " + difference + " on average");
    }

    @Override
    final Recipe recipe(FusionMethod method) {
        return method.recipe();
    }
}
