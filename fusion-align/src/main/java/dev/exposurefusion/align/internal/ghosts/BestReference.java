package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLURRED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CLIPPING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FEW;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_MOVING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MARGIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MOST_CELLS_TO_CHOOSE;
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
import java.util.Comparator;
import java.util.List;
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
        Ghosts[] ghosts = new Ghosts[links.size()];
        boolean[] blurred = new boolean[frames.size()];

        execution.step(0.4, 1).divide(links.size(), (own, i) -> {
            int from = links.get(i).anchor();
            int to = links.get(i).frame();
            Source guide = Source.of(frames.get(from), glances[from], glances[to], own);
            ghosts[i] = Ghosts.find(guide.compare(), false);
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
        CellMask things = Arrays.stream(ghosts).map(Ghosts::things).reduce(none, CellMask::or);
        // A surface is left alone where the reference does not hold it, but a thing never is; so things come first.
        CellMask moving = things.share() < LEAST_SURFACE
                ? Arrays.stream(ghosts).map(Ghosts::surfaces).reduce(things, CellMask::or)
                : things;
        boolean still = moving.share() < LEAST_MOVING;
        CellMask parts = still ? none.inverted() : moving;
        double[] opaque = frames.stream().mapToDouble(BestReference::opaque).toArray();
        double enough = (1 - FEW) * Arrays.stream(opaque).max().orElseThrow();
        double[] loss = new double[frames.size()];
        Arrays.setAll(
                loss, i -> still && i == bestExposed ? -1 : loss(glances[i], parts) - (i == bestExposed ? MARGIN : 0));
        return IntStream.range(0, loss.length)
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(i -> opaque[i] < enough)
                        .thenComparing(i -> blurred[i])
                        .thenComparingDouble(i -> loss[i]))
                .orElseThrow();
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
