package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLURRED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CLIPPING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FEW;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_MOVING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.SAME_BRIGHTNESS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TIED_LOSS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the reference for deghosting: a sharp, opaque frame without flash, in which the moving objects are least noisy and least clipped. */
public final class BestReference {
    /** Cells along the longer side. Small objects do not affect the choice, so a coarse grid is enough. */
    public static final int MAX_CELLS = 256;

    private static final int SAMPLES_PER_SIDE = 32;

    private BestReference() {}

    /** The transforms take one common view to each frame. */
    public static int of(List<Image> frames, List<Transform> transforms, Proxies shared, Execution execution) {
        int bestExposed = Brackets.bestExposed(frames);
        int step = Math.max(2, Proxies.reduction(frames.get(0), MAX_CELLS));
        Image[] proxies = shared.aligned(frames, transforms, step, false, execution.step(0, 0.4));
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, bestExposed);
        CellMask[] moved = new CellMask[links.size()];
        CellMask[] toneDiffers = new CellMask[links.size()];
        boolean[] relit = new boolean[links.size()];
        boolean[] blurred = new boolean[frames.size()];

        execution.step(0.4, 1).divide(links.size(), (own, i) -> {
            int from = links.get(i).anchor();
            int to = links.get(i).frame();
            GuideFrame guide = GuideFrame.of(frames.get(from), proxies[from], proxies[to], own);
            FrameDifference compared = guide.compare();
            GhostMasks ghosts = GhostMasks.find(compared, false);
            moved[i] = ghosts.objects().or(ghosts.surfaces());
            toneDiffers[i] = compared.toneDiffers;
            relit[i] = compared.isRelit();
            double ratio = MotionBlur.sharpness(
                    frames.get(from),
                    frames.get(to),
                    transforms.get(from).inverse().andThen(transforms.get(to)),
                    guide.prediction());
            if (Math.min(ratio, 1 / ratio) < BLURRED) {
                blurred[ratio < 1 ? to : from] = true;
            }
        });

        CellMask none = new CellMask(proxies[0].width(), proxies[0].height());
        CellMask moving = Arrays.stream(moved).reduce(none, CellMask::or);
        boolean still = moving.share() < MIN_MOVING;
        CellMask parts = still ? none.inverted() : moving;
        // Objects matter more than surfaces, but one pixel can change a region from one to the other. So half of the
        // loss is taken over the cells that differ in tone, which cover most of an object and little of a surface.
        CellMask differing = parts.and(Arrays.stream(toneDiffers).reduce(none, CellMask::or));
        CellMask objectCells = still || differing.isEmpty() ? parts : differing;
        double[] opaque = frames.stream().mapToDouble(BestReference::opaque).toArray();
        double enough = (1 - FEW) * Arrays.stream(opaque).max().orElseThrow();
        double[] loss = new double[frames.size()];
        Arrays.setAll(
                loss,
                i -> still && i == bestExposed ? -1 : (loss(proxies[i], parts) + loss(proxies[i], objectCells)) / 2);
        List<Integer> best = IntStream.range(0, loss.length).boxed().toList();
        best = least(best, i -> opaque[i] < enough ? 1 : 0, 0);
        best = least(best, i -> blurred[i] ? 1 : 0, 0);
        int flash = flashFrame(links, relit);
        best = least(best, i -> i == flash ? 1 : 0, 0);
        best = least(best, i -> loss[i], TIED_LOSS);
        return best.contains(bestExposed)
                ? bestExposed
                : least(best, i -> ExposureOrder.brightness(proxies[i]), SAME_BRIGHTNESS)
                        .get(0);
    }

    /**
     * Returns the one frame whose light differs from that of every frame that it was compared with, or else -1. As the reference, it
     * would put its flash's shadows into the others.
     */
    private static int flashFrame(List<ExposureOrder.Link> links, boolean[] relit) {
        int[] suspects = IntStream.rangeClosed(0, links.size())
                .filter(frame -> IntStream.range(0, relit.length)
                        .allMatch(i -> relit[i]
                                == (links.get(i).frame() == frame
                                        || links.get(i).anchor() == frame)))
                .toArray();
        return suspects.length == 1 ? suspects[0] : -1;
    }

    /** Keeps the frames whose cost is within a tolerance of the least. */
    private static List<Integer> least(List<Integer> frames, ToDoubleFunction<Integer> cost, double tolerance) {
        double least = frames.stream().mapToDouble(cost).min().orElseThrow();
        return frames.stream()
                .filter(i -> !(cost.applyAsDouble(i) > least + tolerance))
                .toList();
    }

    /** Returns a frame's loss to noise and clipping in some cells. The Euclidean norm prefers a little of each to much of one. */
    private static double loss(Image proxy, CellMask cells) {
        ProxyPair alone = new ProxyPair(proxy, proxy);
        return Math.hypot(
                alone.noisiness(cells), CLIPPING * alone.atLeast(WHITE, cells).share() / cells.share());
    }

    /** Returns the share of a frame that its mask shows. */
    private static double opaque(Image frame) {
        int visible = new ChannelReader(frame, 1).forEachSample(SAMPLES_PER_SIDE, (x, y) -> {});
        return (double) visible / (SAMPLES_PER_SIDE * SAMPLES_PER_SIDE);
    }
}
