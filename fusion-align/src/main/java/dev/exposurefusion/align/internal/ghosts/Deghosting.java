package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLURRED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DARK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_LASTING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_MOVING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MUCH;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TOO_NOISY;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder.Link;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes all frames show moving things as the reference does. */
public final class Deghosting {
    private final List<Image> frames;
    private final int reference;
    private final Chain chain;
    private final double[] replaced;
    private final CellGrid moved;
    private CellMask spared;
    private boolean fillsEdges;
    private boolean resampled;

    /** Those found so far. Water that moved between two frames moved in all, however faintly a long exposure shows it. */
    private CellMask surfaces;

    /** A lighter frame that holds moving things which are nearly black in the reference, or -1. */
    private int lighter = -1;

    /** The list is changed in place. */
    public Deghosting(List<Image> frames, int reference, Glances glances) {
        this.frames = frames;
        this.reference = reference;
        chain = new Chain(frames, reference, glances);
        replaced = new double[frames.size()];
        moved = new CellGrid(chain.columns, chain.rows);
        surfaces = new CellMask(chain.columns, chain.rows);
        spared = surfaces;
    }

    /** Leaves a region as it is. */
    public void spare(Region region) {
        spared = spared.or(chain.cells(region));
    }

    /** Does the work of {@link Edges} too, in the same copy of each frame. */
    public void fillEdges() {
        fillsEdges = true;
    }

    /**
     * Names the frames that alignment made. Nobody else holds them, so they are repaired where they lie. If there are any, faint detail
     * that differs is replaced too, since alignment may have misplaced it.
     */
    public void afterResampling(Set<Integer> made) {
        resampled = !made.isEmpty();
        chain.mayOverwrite(made::contains);
    }

    public void run(Execution execution) {
        chain.run(
                new Chain.Finder() {
                    @Override
                    public Chain.Parts find(Link link, Source guide, Chain.Next next) {
                        return ghosts(link, guide, next);
                    }

                    @Override
                    public void replacing(int frame, CellGrid shares) {
                        replaced[frame] = shares.mean();
                        moved.include(shares);
                    }
                },
                execution);
    }

    /** Returns each frame's share of replaced pixels. */
    public double[] replaced() {
        return replaced;
    }

    /** Returns where any frame was replaced. */
    public Image moved() {
        return moved.toImage();
    }

    /** Returns what the user may want to overrule, and how. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        int most = IntStream.range(0, replaced.length).reduce(0, (a, b) -> replaced[b] > replaced[a] ? b : a);
        if (replaced[most] > MUCH) {
            warnings.add(
                    Warning.advising(
                            "deghosting replaced " + Math.round(100 * replaced[most]) + "% of frame " + (most + 1)
                                    + ", which is blurred or differs from frame " + (reference + 1),
                            "--no-deghost leaves it alone, and --reference or --take shows another frame",
                            "Pipeline.deghost(false) leaves it alone, and Pipeline.reference or Pipeline.take shows another frame"));
        }
        if (lighter >= 0) {
            warnings.add(Warning.advising(
                    "moving things come from frame " + (reference + 1) + ", which is too dark to hold them",
                    "try --reference " + (lighter + 1) + ", or --take " + (lighter + 1) + ":X,Y,W,H for one of them",
                    "try Pipeline.reference(" + lighter + "), or Pipeline.take for one of them"));
        }
        return warnings;
    }

    private Chain.Parts ghosts(Link link, Source guide, Chain.Next next) {
        Pair pair = guide.pair();
        Comparison compared = guide.compare();
        Ghosts found = Ghosts.find(compared, resampled);
        double sharpness =
                Shake.sharpness(guide.image(), frames.get(link.frame()), Transform.identity(), guide.prediction());
        CellMask surface = sharpness < BLURRED
                ? pair.mask().inverted()
                : Ghosts.solid(found.surfaces().or(surfaces.without(compared.alike)), compared.alike);
        if (found.surfaces().share() > LEAST_LASTING) {
            surfaces = surfaces.or(found.surfaces());
        }
        // Where the guide holds nothing, a soft picture is better than none.
        if (guide.prediction().darkens()) {
            surface = surface.without(pair.atLeast(NEARLY_WHITE, surface).shrunk(1));
        } else {
            surface = pair.atLeast(DARK, surface);
            CellMask things = found.things().without(spared);
            if (link.neighbour() == reference && things.share() > LEAST_MOVING && pair.noisiness(things) > TOO_NOISY) {
                lighter = link.frame();
            }
        }
        CellMask wrong = Ghosts.continued(found.things(), guide, next);
        CellMask ghosts = Ghosts.solid(wrong, compared.alike).or(surface).without(spared);
        return new Chain.Parts(ghosts, wrong.or(surface.and(compared.off)).without(spared), fillsEdges);
    }
}
