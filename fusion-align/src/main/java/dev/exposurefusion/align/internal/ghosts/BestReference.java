package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the frame that a moving thing is to be taken from: a sharp one that holds it and what lies behind it. */
public final class BestReference {
    private static final int LONGEST_GLANCE = 512;

    /** Where less of the picture moves than this, it is not worth giving up the best exposed frame. */
    private static final double LEAST_MOVING = 0.002;

    /** A tone this light is held as well as any. */
    private static final float LIGHT_ENOUGH = 0.15f;

    /** What is clipped is lost, while what is dark is only noisy. */
    private static final float CLIPPED = -1;

    /** Another frame must hold the moving parts better by this much. */
    private static final double MARGIN = 0.05;

    private BestReference() {}

    /** The transforms take one common view to each frame. */
    public static int of(List<Image> frames, List<Transform> transforms, Execution execution) {
        int bestExposed = Brackets.bestExposed(frames);
        int step = Glance.step(frames.get(0), LONGEST_GLANCE);
        Image[] glances = Warp.glances(frames, transforms, step, false, execution.step(0, 0.4));
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, bestExposed);
        CellMask moving = new CellMask(
                (glances[0].width() + Ghosts.CELL - 1) / Ghosts.CELL,
                (glances[0].height() + Ghosts.CELL - 1) / Ghosts.CELL);
        double[] sharpness = new double[frames.size()];

        execution.step(0.4, 1).divide(links.size(), (own, i) -> {
            int from = links.get(i).anchor();
            int to = links.get(i).frame();
            Pair pair = new Pair(glances[from], glances[to]);
            CellMask ghosts = Ghosts.find(pair, new Prediction(pair), own);
            sharpness[to] = Shake.sharpness(
                    frames.get(from),
                    frames.get(to),
                    transforms.get(from).inverse().andThen(transforms.get(to)),
                    pair.tones);
            synchronized (moving) {
                moving.include(ghosts);
            }
        });

        boolean still = moving.share() < LEAST_MOVING;
        // The rim takes in what a moving thing hides in a frame that clips both.
        CellMask parts = still ? new CellMask(moving.columns, moving.rows).inverted() : moving.grown(2);
        double[] scores = new double[frames.size()];
        Arrays.setAll(scores, i -> held(glances[i], parts) + (i != bestExposed ? 0 : still ? 2 : MARGIN));
        for (ExposureOrder.Link link : links) {
            double ratio = sharpness[link.frame()];
            if (Math.min(ratio, 1 / ratio) < Shake.BLURRED) {
                scores[ratio < 1 ? link.frame() : link.anchor()] -= 10;
            }
        }
        return IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> scores[i]))
                .orElseThrow();
    }

    /** Returns from -1 to 1 how well a frame holds some cells. */
    private static double held(Image glance, CellMask cells) {
        double[] sum = {0};
        byte[][] row = new byte[3][glance.width()];
        for (int y = 0; y < cells.rows; y++) {
            for (int c = 0; c < row.length; c++) {
                glance.readRow(Math.min(c, glance.channels() - 1), y * Ghosts.CELL, row[c]);
            }
            cells.forEachRun(y, (first, end) -> sum[0] += held(row, first, end));
        }
        return sum[0] / (cells.share() * cells.columns * cells.rows);
    }

    private static double held(byte[][] row, int first, int end) {
        double sum = 0;
        for (int cell = first; cell < end; cell++) {
            int brightest = Pair.brightest(row, cell * Ghosts.CELL);
            sum += brightest >= Prediction.WHITE ? CLIPPED : Math.min(1, brightest / (255 * LIGHT_ENOUGH));
        }
        return sum;
    }
}
