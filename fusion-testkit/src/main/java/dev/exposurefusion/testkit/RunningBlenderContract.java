package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.api.plugin.RunningBlender.Total;
import dev.exposurefusion.core.BuiltInParts;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.testkit.SampleBracket.Content;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link RunningBlender} must do, beyond what any blender must. */
public abstract class RunningBlenderContract extends BlenderContract {
    /** For subclasses. */
    protected RunningBlenderContract() {}

    @Override
    protected abstract RunningBlender plugin();

    /** Any bracket fuses a frame at a time, also where masks leave no frame any weight. */
    @Property(seed = SEED, tries = TRIES)
    public void fusesAnyBracketInTurn(@ForAll(BRACKETS) SampleBracket bracket) {
        alone().fuseInTurn(bracket.count(), bracket.frames()::get);
    }

    /** A stack gives the same picture whether or not it is held in memory. */
    @Property(seed = SEED, tries = TRIES)
    public void givesTheSameInTurnAsAtOnce(@ForAll(BRACKETS) SampleBracket bracket) {
        List<Image> frames = bracket.withMasks(false).frames();
        RasterSamples.of(Raster.of(alone().fuseInTurn(frames.size(), frames::get)))
                .requireCloseTo(RasterSamples.of(Raster.of(alone().fuse(frames))), "the stack fused in turn");
    }

    /** The weights need not sum to 1. */
    @Property(seed = SEED, tries = TRIES)
    public void countsOnlyTheRatiosOfWeights(@ForAll(BRACKETS) SampleBracket bracket) {
        Total full = start(bracket);
        addAll(full, bracket, 1);
        RasterSamples expected = RasterSamples.of(full.result());
        Total halved = start(bracket);
        addAll(halved, bracket, 0.5);
        RasterSamples.of(halved.result()).requireCloseTo(expected, "the total with all weights halved");
    }

    /** Each total has its own sums, so that one blender can serve two jobs. */
    @Property(seed = SEED, tries = TRIES)
    public void keepsItsTotalsApart(@ForAll(BRACKETS) SampleBracket bracket) {
        Total only = start(bracket);
        addAll(only, bracket, 1);
        RasterSamples expected = RasterSamples.of(only.result());
        SampleBracket other = noise(bracket.width(), bracket.height(), bracket.channels());
        Total first = start(bracket);
        Total second = start(other);
        addAll(first, bracket, 1);
        addAll(second, other, 1);
        RasterSamples.of(first.result()).requireCloseTo(expected, "a total that ran beside another");
    }

    /** Once a frame has been added, its memory can be freed. */
    @Example
    public void keepsNoFrame() {
        SampleBracket bracket = noise(33, 21, 3);
        Total total = start(bracket);
        for (int i = 0; i < bracket.count(); i++) {
            Reference<Image> added = addAndLetGo(total, bracket, i);
            Reference<Object> unused = new WeakReference<>(new Object());
            System.gc();
            assumeTrue(unused.refersTo(null), "this JVM does not collect garbage on request");
            assertTrue(added.refersTo(null), "the total still holds a frame; store what it needs through the engine");
        }
        RasterSamples.of(total.result()).requireFinite("the total");
    }

    private Fusion alone() {
        return fusion(Recipe.empty().blender(plugin()));
    }

    private Total start(SampleBracket bracket) {
        return plugin().start(bracket.count(), BuiltInParts.PYRAMID, new DefaultContext());
    }

    private static void addAll(Total total, SampleBracket bracket, double greatestWeight) {
        List<Frame> frames = DefaultContext.frames(bracket.withMasks(false));
        List<Raster> weights = DefaultContext.unevenWeights(bracket);
        for (int i = 0; i < frames.size(); i++) {
            total.add(frames.get(i), weights.get(i).curve(weight -> greatestWeight * (1 + weight) / 2));
        }
    }

    private static Reference<Image> addAndLetGo(Total total, SampleBracket bracket, int index) {
        Image image = bracket.frames().get(index);
        total.add(
                Frame.of(index, "frame", Raster.of(image)).withOriginal(image),
                Planes.constant(image.width(), image.height(), 1));
        return new WeakReference<>(image);
    }

    private static SampleBracket noise(int width, int height, int channels) {
        return new SampleBracket(width, height, 3, Content.NOISE, channels, SampleType.UINT8, false, 1);
    }
}
