package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.MOMENTUM_DELAY;
import static dev.exposurefusion.core.internal.structure.StructureTuning.ROUNDING;
import static dev.exposurefusion.core.internal.structure.StructureTuning.STEPS;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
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

    ToneSolver(LumaLevel working, float contrast, Engine engine) {
        this.engine = engine;
        this.terms = StructureTerm.of(working, contrast);
    }

    Raster solve(Raster start, Raster low, Raster high) {
        List<Raster> needed = new ArrayList<>();
        List<Raster> problems = new ArrayList<>();
        Raster problem = Raster.stack(List.of(start, low, high));
        for (StructureTerm term : terms) {
            needed.addAll(List.of(problem, term.weight(), term.curvature(), term.target()));
            problems.add(problem);
            problem = BlockFilters.halve(problem);
        }
        engine.store(needed);
        Raster change = null;
        Raster curvature = null;
        Raster luma = start;
        for (int scale = terms.size() - 1; scale >= 0; scale--) {
            Raster own = terms.get(scale).curvature();
            curvature = curvature == null ? own : BlockFilters.addRepeated(curvature, own);
            Raster first = problems.get(scale).channel(0);
            // Each scale starts from the change that the one above it made.
            luma = solve(
                    scale,
                    change == null ? first : GuidedUpsampling.added(change, first),
                    problems.get(scale),
                    curvature);
            change = Planes.minus(luma, first);
        }
        return luma;
    }

    /** The problem's channels are the start and the two bounds. */
    private Raster solve(int scale, Raster start, Raster problem, Raster curvature) {
        Raster bounded = Raster.compute(1, 0, List.of(start, problem), rows -> bound(rows.in(start, 0), problem, rows));
        Raster luma = engine.store(List.of(bounded, curvature)).get(0);
        Raster previous = luma;
        Raster own = terms.get(scale).curvature();
        for (int step = 0; step < STEPS[scale]; step++) {
            float momentum = step / (step + MOMENTUM_DELAY);
            Raster ahead = Planes.map(luma, previous, (now, before, out) -> RowMath.mix(now, before, -momentum, out));
            Raster pull = pull(scale, ahead);
            previous = luma;
            luma = engine.storeOnly(() -> Raster.compute(1, 0, List.of(ahead, pull, own, curvature, problem), rows -> {
                step(rows.in(ahead, 0), rows.in(pull, 0), rows.in(own, 0), rows.in(curvature, 0), rows.out(0));
                bound(rows.out(0), problem, rows);
            }));
        }
        return luma;
    }

    private static void bound(float[] luma, Raster problem, Rows rows) {
        RowMath.max(luma, rows.in(problem, 1), rows.out(0));
        RowMath.min(rows.out(0), rows.in(problem, 2), rows.out(0));
    }

    private static void step(float[] luma, float[] pull, float[] own, float[] curvature, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float move = (pull[x] - luma[x] * own[x]) / curvature[x];
            out[x] = luma[x] + (move - Math.min(Math.max(move, -ROUNDING), ROUNDING));
        }
    }

    /** Returns the negative gradient of this and all coarser terms, halved and without this scale's curvature part. */
    private Raster pull(int scale, Raster luma) {
        Raster target = terms.get(scale).target();
        if (scale + 1 < terms.size()) {
            Raster halved = BlockFilters.halve(luma);
            Raster curvature = terms.get(scale + 1).curvature();
            target = BlockFilters.addRepeated(
                    Planes.map(pull(scale + 1, halved), halved, curvature, ToneSolver::downhill), target);
        }
        return GuidedUpsampling.added(terms.get(scale).pull(luma), target);
    }

    /** Writes minus half the gradient. */
    private static void downhill(float[] pull, float[] luma, float[] curvature, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = pull[x] - luma[x] * curvature[x];
        }
    }
}
