package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.Tuning.IMPORTANCE;
import static dev.exposurefusion.core.internal.structure.Tuning.MOMENTUM_DELAY;
import static dev.exposurefusion.core.internal.structure.Tuning.ROUNDING;
import static dev.exposurefusion.core.internal.structure.Tuning.STEPS;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the luma Y, with {@code low <= Y <= high} at every pixel, that minimises
 *
 * <pre>
 * E(Y) = sum over three scales, and their windows w, of  weight(w) * |structure of Y in w - target(w)|^2
 * </pre>
 *
 * <p>Each scale is a {@link StructureTerm}. The solver is accelerated projected gradient (Beck and
 * Teboulle 2009), coarse to fine, with each pixel's step the inverse of its curvature. It stops long before the broadest
 * tones have settled, so those stay near the start's.
 */
final class ToneSolver {
    private final List<StructureTerm> terms;
    private final Engine engine;

    private ToneSolver(List<StructureTerm> terms, Engine engine) {
        this.terms = terms;
        this.engine = engine;
    }

    static ToneSolver of(Scale working, float contrast, Engine engine) {
        List<StructureTerm> terms = new ArrayList<>();
        Scale scale = working;
        for (float importance : IMPORTANCE) {
            terms.add(StructureTerm.of(scale, importance, contrast, engine));
            scale = scale.halved(Squares::halve);
        }
        return new ToneSolver(terms, engine);
    }

    Raster solve(Raster start, Raster low, Raster high) {
        return solve(0, engine.store(List.of(start, low, high)));
    }

    /** Each scale starts from the change that the one above it made. */
    private Raster solve(int scale, List<Raster> problem) {

        Raster low = problem.get(1);
        Raster high = problem.get(2);
        Raster start = problem.get(0);
        if (scale + 1 < terms.size()) {
            List<Raster> halved =
                    engine.store(problem.stream().map(Squares::halve).toList());
            Raster change = Planes.minus(solve(scale + 1, halved), halved.get(0));
            start = Planes.plus(start, Filters.blur(Squares.repeat(change, start), 2, 1));
        }
        Raster curvature = engine.store(curvature(scale));
        Raster luma = engine.store(Planes.clamp(start, low, high));
        Raster previous = luma;
        for (int step = 0; step < STEPS[scale]; step++) {
            float momentum = step / (step + MOMENTUM_DELAY);
            Raster ahead = Planes.map(luma, previous, (now, before, out) -> {
                for (int x = 0; x < out.length; x++) {
                    out[x] = now[x] + momentum * (now[x] - before[x]);
                }
            });
            Raster moved = Planes.map(ahead, downhill(scale, ahead), curvature, ToneSolver::step);
            previous = luma;
            luma = engine.storeOnly(() -> Planes.clamp(moved, low, high));
        }
        return luma;
    }

    private static void step(float[] luma, float[] downhill, float[] curvature, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float move = downhill[x] / curvature[x];
            out[x] = luma[x] + (move - Math.min(Math.max(move, -ROUNDING), ROUNDING));
        }
    }

    private Raster downhill(int scale, Raster luma) {
        Raster own = terms.get(scale).downhill(luma);
        return scale + 1 == terms.size()
                ? own
                : Planes.plus(own, Squares.repeat(downhill(scale + 1, Squares.halve(luma)), own));
    }

    private Raster curvature(int scale) {
        Raster own = terms.get(scale).curvature();
        return scale + 1 == terms.size() ? own : Planes.plus(own, Squares.repeat(curvature(scale + 1), own));
    }
}
