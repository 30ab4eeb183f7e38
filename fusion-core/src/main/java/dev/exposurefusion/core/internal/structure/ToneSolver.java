package dev.exposurefusion.core.internal.structure;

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
 *      + sum over the pixels p of  TONE_WEIGHT * (Y(p) - tone(p))^2
 * </pre>
 *
 * <p>The first line is a {@link StructureTerm} for each scale. The second is present only when a solution is moved by the
 * controls; Y is then the change, and every target is flat. The solver is accelerated projected gradient (Beck and
 * Teboulle 2009), coarse to fine, with each pixel's step the inverse of its curvature. It stops long before the broadest
 * tones have settled, so those stay near the start's.
 */
final class ToneSolver {
    /** By scale, finest first. */
    private static final float[] IMPORTANCE = {0.22f, 0.45f, 0.52f};

    private static final int[] STEPS = {10, 20, 60};

    /** Smaller moves are rounding errors, which momentum would pile up. */
    private static final float ROUNDING = 5e-7f;

    /** The tone term's weight. Plain windows weigh about a hundred, and those on a strong edge about one. */
    private static final float TONE_WEIGHT = 4;

    private final List<StructureTerm> terms;

    /** The weight of the tone term, whose tone is the start; 0 if there is none. */
    private final float toneWeight;

    private final Engine engine;

    private ToneSolver(List<StructureTerm> terms, float toneWeight, Engine engine) {
        this.terms = terms;
        this.toneWeight = toneWeight;
        this.engine = engine;
    }

    static ToneSolver of(Scale working, float contrast, Engine engine) {
        List<StructureTerm> terms = new ArrayList<>();
        Scale scale = working;
        for (float importance : IMPORTANCE) {
            terms.add(StructureTerm.of(scale, importance, contrast, engine));
            scale = scale.halved(Squares::halve);
        }
        return new ToneSolver(terms, 0, engine);
    }

    Raster solve(Raster start, Raster low, Raster high) {
        return solve(0, engine.store(List.of(start, low, high)));
    }

    /** Returns about the change that is asked for, with what structure it must have moved onto strong edges. */
    Raster smoothChange(Raster asked, Raster low, Raster high) {
        return new ToneSolver(terms.stream().map(StructureTerm::ofChange).toList(), TONE_WEIGHT, engine)
                .solve(asked, low, high);
    }

    /** Each scale starts from the change that the one above it made. */
    private Raster solve(int scale, List<Raster> problem) {
        Raster tone = problem.get(0);
        Raster low = problem.get(1);
        Raster high = problem.get(2);
        Raster start = tone;
        if (scale + 1 < terms.size()) {
            List<Raster> halved =
                    engine.store(problem.stream().map(Squares::halve).toList());
            Raster change = Planes.minus(solve(scale + 1, halved), halved.get(0));
            start = Planes.plus(start, Filters.blur(Squares.repeat(change, start), 2, 1));
        }
        Raster curvature = engine.store(Planes.linear(curvature(scale), 1, toneWeight));
        Raster luma = engine.store(Planes.clamp(start, low, high));
        Raster previous = luma;
        for (int step = 0; step < STEPS[scale]; step++) {
            float momentum = step / (step + 3f);
            Raster ahead = Planes.map(luma, previous, (now, before, out) -> {
                for (int x = 0; x < out.length; x++) {
                    out[x] = now[x] + momentum * (now[x] - before[x]);
                }
            });
            Raster downhill = toneWeight == 0
                    ? downhill(scale, ahead)
                    : Planes.plus(downhill(scale, ahead), Planes.linear(Planes.minus(tone, ahead), toneWeight, 0));
            Raster moved = Planes.map(ahead, downhill, curvature, ToneSolver::step);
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
