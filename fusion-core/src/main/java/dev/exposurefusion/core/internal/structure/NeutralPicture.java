package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.internal.structure.look.Scene;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A bracket's luma and colours before the tone controls. It is cached, so changing a control does not repeat the analysis. */
final class NeutralPicture {
    private final Raster luma;
    private final RingRemoval rings;
    private final @Nullable Colours colours;
    private final @Nullable Raster beyondRange;
    private final Function<Engine, Scene> analysis;
    private @Nullable Scene scene;

    /** Null if the detail is the usual one. */
    private final @Nullable Function<Context, Scene> usualAnalysis;

    private @Nullable Scene usualScene;

    /** {@code weights} are each frame's over the greatest; empty if all weigh the same. */
    NeutralPicture(
            List<CorrectedFrame> frames,
            List<Raster> weights,
            BracketNoise noise,
            float contrast,
            int workingPixels,
            Context context) {
        Engine engine = context.engine();
        List<Raster> pictures = frames.stream().map(CorrectedFrame::whole).toList();
        boolean colour = pictures.get(0).channels() == 3;
        LumaLevel full = new LumaLevel(pictures.stream().map(Raster::luma).toList(), weights, noise);
        LumaPyramid scales = LumaPyramid.of(full, pictures, frames, workingPixels);
        Colours small = colour ? Colours.of(scales.pictures(), scales.working()) : null;
        List<Raster> shares = WorkingLuma.mertensWeights(scales, context);
        List<Raster> stored = scales.smallPlanes();
        stored.addAll(shares);
        if (small != null) {
            stored.add(small.mix());
        }
        engine.store(stored);
        rings = new RingRemoval(scales.working(), engine);
        Raster settled = WorkingLuma.solve(scales, shares, small, contrast, rings, context);
        Raster whole = settled;
        for (int level = scales.details().size() - 1; level >= 0; level--) {
            whole = scales.details().get(level).addTo(whole, contrast);
        }
        boolean finer = !scales.details().isEmpty();
        this.colours = colour && finer ? Colours.of(pictures, full) : small;
        this.luma = finer ? Bounds.keptOffBlack(whole, full, colours) : whole;
        this.beyondRange = frames.get(0).inRange()
                ? null
                : BeyondRange.common(
                        frames.stream().map(CorrectedFrame::unclamped).toList(), weights);
        Raster mix = small == null ? null : small.mix();
        this.analysis = later -> new Scene(settled, scales.working().present(), mix, later);
        this.usualAnalysis = contrast == 1
                ? null
                : later -> new Scene(
                        WorkingLuma.solve(scales, shares, small, 1, rings, later),
                        scales.working().present(),
                        mix,
                        later.engine());
    }

    Raster luma() {
        return luma;
    }

    RingRemoval rings() {
        return rings;
    }

    /** Null for a grey bracket. */
    @Nullable
    Colours colours() {
        return colours;
    }

    void keepForPreviews(Engine engine) {
        engine.keepForPreviews(colours == null ? List.of(luma) : List.of(luma, colours.mix()));
    }

    synchronized Scene scene(Engine engine) {
        if (scene == null) {
            scene = analysis.apply(engine);
        }
        return scene;
    }

    /** Returns the scene as it is with the usual detail, so that what a look chooses does not depend on that control. */
    synchronized Scene meteredScene(Context context) {
        if (usualScene == null) {
            usualScene = usualAnalysis == null ? scene(context.engine()) : usualAnalysis.apply(context);
        }
        return usualScene;
    }

    Raster withBeyondRange(Raster picture) {
        return beyondRange == null ? picture : Planes.plus(picture, beyondRange);
    }
}
