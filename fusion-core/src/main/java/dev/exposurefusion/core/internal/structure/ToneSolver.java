package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.List;

/** Finds the luma, within bounds, that best grants the wishes of three scales: accelerated projected gradient. */
final class ToneSolver {
    /** By scale, finest first. */
    private static final float[] IMPORTANCE = {0.25f, 0.45f, 0.48f};

    private static final int[] STEPS = {10, 20, 60};

    /** Smaller moves are rounding errors, which momentum would pile up. */
    private static final float ROUNDING = 5e-7f;

    private final List<Wish> wishes = new ArrayList<>();
    private final Engine engine;

    ToneSolver(List<Raster> lumas, List<Raster> presences, float contrast, Engine engine) {
        this.engine = engine;
        for (float importance : IMPORTANCE) {
            wishes.add(Wish.of(lumas, presences, importance, contrast, engine));
            lumas = lumas.stream().map(Squares::halve).toList();
            presences = presences.stream().map(Squares::halve).toList();
        }
    }

    Raster solve(Raster start, Raster low, Raster high) {
        return solve(0, engine.store(List.of(start, low, high)));
    }

    /** Coarse to fine: each scale starts from the change that the one above it made. */
    private Raster solve(int scale, List<Raster> problem) {
        Raster start = problem.get(0);
        Raster low = problem.get(1);
        Raster high = problem.get(2);
        if (scale + 1 < wishes.size()) {
            List<Raster> halved =
                    engine.store(problem.stream().map(Squares::halve).toList());
            Raster change = Planes.minus(solve(scale + 1, halved), halved.get(0));
            start = Planes.plus(start, Filters.blur(Squares.repeat(change, start), 2, 1));
        }
        Raster stiffness = engine.store(stiffness(scale));
        Raster luma = engine.store(Planes.clamp(start, low, high));
        Raster previous = luma;
        for (int step = 0; step < STEPS[scale]; step++) {
            float momentum = step / (step + 3f);
            Raster ahead = Planes.map(luma, previous, (now, before, out) -> {
                for (int x = 0; x < out.length; x++) {
                    out[x] = now[x] + momentum * (now[x] - before[x]);
                }
            });
            Raster moved = Planes.map(ahead, slope(scale, ahead), stiffness, (value, slope, stiff, out) -> {
                for (int x = 0; x < out.length; x++) {
                    float move = slope[x] / stiff[x];
                    out[x] = value[x] + (move - Math.min(Math.max(move, -ROUNDING), ROUNDING));
                }
            });
            previous = luma;
            luma = engine.storeOnly(() -> Planes.clamp(moved, low, high));
        }
        return luma;
    }

    private Raster slope(int scale, Raster luma) {
        Raster own = wishes.get(scale).slope(luma);
        return scale + 1 == wishes.size()
                ? own
                : Planes.plus(own, Squares.repeat(slope(scale + 1, Squares.halve(luma)), own));
    }

    private Raster stiffness(int scale) {
        Raster own = wishes.get(scale).stiffness();
        return scale + 1 == wishes.size() ? own : Planes.plus(own, Squares.repeat(stiffness(scale + 1), own));
    }
}
