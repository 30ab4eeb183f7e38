package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLURRED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CLIPPING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FEW;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_MOVING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MOST_CELLS_TO_CHOOSE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.SAME_BRIGHTNESS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TIED_LOSS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the frame that a moving thing is to be taken from: a sharp, opaque one whose predictions are worth most. */
public final class BestReference {
    private static final int SAMPLES_A_SIDE = 32;

    private BestReference() {}

    /** The transforms take one common view to each frame. */
    public static int of(List<Image> frames, List<Transform> transforms, Glances shared, Execution execution) {
        int bestExposed = Brackets.bestExposed(frames);
        int step = Math.max(2, Glance.step(frames.get(0), MOST_CELLS_TO_CHOOSE));
        Image[] glances = shared.laidOver(frames, transforms, step, false, execution.step(0, 0.4));
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, bestExposed);
        CellMask[] moved = new CellMask[links.size()];
        CellMask[] off = new CellMask[links.size()];
        boolean[] blurred = new boolean[frames.size()];

        execution.step(0.4, 1).divide(links.size(), (own, i) -> {
            int from = links.get(i).anchor();
            int to = links.get(i).frame();
            Source guide = Source.of(frames.get(from), glances[from], glances[to], own);
            Comparison compared = guide.compare();
            Ghosts ghosts = Ghosts.find(compared, false);
            moved[i] = ghosts.things().or(ghosts.surfaces());
            off[i] = compared.off;
            double ratio = Shake.sharpness(
                    frames.get(from),
                    frames.get(to),
                    transforms.get(from).inverse().andThen(transforms.get(to)),
                    guide.prediction());
            if (Math.min(ratio, 1 / ratio) < BLURRED) {
                blurred[ratio < 1 ? to : from] = true;
            }
        });

        CellMask none = new CellMask(glances[0].width(), glances[0].height());
        CellMask moving = Arrays.stream(moved).reduce(none, CellMask::or);
        boolean still = moving.share() < LEAST_MOVING;
        CellMask parts = still ? none.inverted() : moving;
        // Things matter more than surfaces, but which of the two a region is can turn on one pixel. So the cells that
        // differ in tone get half the say: they are most of a thing, and little of a surface.
        CellMask differing = parts.and(Arrays.stream(off).reduce(none, CellMask::or));
        CellMask plainest = still || differing.isEmpty() ? parts : differing;
        double[] opaque = frames.stream().mapToDouble(BestReference::opaque).toArray();
        double enough = (1 - FEW) * Arrays.stream(opaque).max().orElseThrow();
        double[] loss = new double[frames.size()];
        Arrays.setAll(
                loss, i -> still && i == bestExposed ? -1 : (loss(glances[i], parts) + loss(glances[i], plainest)) / 2);
        List<Integer> best = IntStream.range(0, loss.length).boxed().toList();
        best = least(best, i -> opaque[i] < enough ? 1 : 0, 0);
        best = least(best, i -> blurred[i] ? 1 : 0, 0);
        best = least(best, i -> loss[i], TIED_LOSS);
        return best.contains(bestExposed)
                ? bestExposed
                : least(best, i -> ExposureOrder.brightness(glances[i]), SAME_BRIGHTNESS)
                        .get(0);
    }

    /** Keeps the frames whose cost is within a tolerance of the least. */
    private static List<Integer> least(List<Integer> frames, ToDoubleFunction<Integer> cost, double tolerance) {
        double least = frames.stream().mapToDouble(cost).min().orElseThrow();
        return frames.stream()
                .filter(i -> !(cost.applyAsDouble(i) > least + tolerance))
                .toList();
    }

    /** Returns what a frame's predictions of some cells lose to noise and to clipping. A little to each is better than much to one. */
    private static double loss(Image glance, CellMask cells) {
        Pair alone = new Pair(glance, glance);
        return Math.hypot(
                alone.noisiness(cells), CLIPPING * alone.atLeast(WHITE, cells).share() / cells.share());
    }

    /** Returns the share of a frame that its mask shows. */
    private static double opaque(Image frame) {
        Channels shown = new Channels(frame, 1);
        return IntStream.range(0, SAMPLES_A_SIDE * SAMPLES_A_SIDE)
                        .filter(i ->
                                shown.shows((int) ((i % SAMPLES_A_SIDE + 0.5) * frame.width() / SAMPLES_A_SIDE), (int)
                                        ((Math.floorDiv(i, SAMPLES_A_SIDE) + 0.5) * frame.height() / SAMPLES_A_SIDE)))
                        .count()
                / (double) (SAMPLES_A_SIDE * SAMPLES_A_SIDE);
    }
}
