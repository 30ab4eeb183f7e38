package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.GAP;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LIGHT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.STANDS_OUT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to show where the guide is clipped, and so predicts only "at least this bright". The frame's own pixels stay if they
 * are bright enough and do not stand out from the highlight around them. Failing that the next exposure's serve, on the same
 * terms; and failing that, the highlight is carried on from around.
 */
final class Highlights {
    /** By cell, 1 where the frame's pixels do not serve, and where the next exposure's do not. */
    final CellGrid ownUnfit;

    final CellGrid nextUnfit;

    /** For each channel, by block: the levels by which the highlight exceeds its prediction. */
    final List<CellGrid> excess = new ArrayList<>();

    /** By block: the variance of that, summed over the channels. A plain wall has little, and a view much. */
    private final CellGrid variance;

    private final Source guide;
    private final CellMask white;

    /**
     * @param wrong the cells in which the frame is known to show something else
     * @param missing the cells that the frame does not cover
     * @param touched all cells in which anything is replaced
     */
    Highlights(Source guide, @Nullable Source next, CellMask wrong, CellMask missing, CellMask touched) {
        this.guide = guide;
        Pair pair = guide.pair();
        CellMask light = pair.atLeast(LIGHT);
        CellMask clipped = pair.atLeast(NEARLY_WHITE, light);
        CellMask near = clipped.grown(1).and(touched);
        CellMask tooDark = near.without(pair.hidden).where(cell -> isTooDark(cell, pair.frame, null));
        CellMask lost = wrong.or(tooDark).or(missing).grown(1);
        white = pair.atLeast(WHITE, clipped).shrunk(1);
        CellMask known = clipped.without(lost).without(pair.hidden);
        // What fades into white, as a lit face does, is hardly brighter than it; what meets it at an edge says nothing.
        CellMask fading = light.shrunk(1).and(lost).without(pair.atLeast(WHITE, clipped));
        CellGrid counts = pair.sums(known.or(fading), cell -> 1);
        List<CellGrid> wide = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            int channel = c;
            CellGrid spread = pair.sums(
                            known, cell -> (pair.frame[channel][cell] & 0xFF) - guide.expected(channel, cell))
                    .spread(counts);
            excess.add(spread.blurred(1));
            wide.add(spread.blurred(GAP));
        }
        CellMask inner = known.and(white);
        variance = pair.sums(inner, cell -> distance(cell, pair.frame, null, wide))
                .spread(pair.sums(inner, cell -> 1))
                .blurred(GAP);

        ownUnfit = feathered(missing.or(lost.and(near).where(cell -> isUnfit(cell, pair.frame, null))));
        nextUnfit = feathered(
                next == null
                        ? touched
                        : near.where(cell -> !next.shows(cell) || isUnfit(cell, next.pair().guide, next.prediction())));
    }

    private static CellGrid feathered(CellMask cells) {
        return cells.grown(1).feathered(1);
    }

    /** Tells whether a cell of an exposure, through its prediction if it is not the frame, is too dark or stands out. */
    private boolean isUnfit(int cell, byte[][] planes, @Nullable Prediction prediction) {
        float allowed = 3 * STANDS_OUT * STANDS_OUT
                + DEVIATIONS * DEVIATIONS * variance.values[guide.pair().blockOf(cell)];
        return isTooDark(cell, planes, prediction)
                || (white.has(cell) && distance(cell, planes, prediction, excess) > allowed);
    }

    private boolean isTooDark(int cell, byte[][] planes, @Nullable Prediction prediction) {
        float sum = 0;
        for (int c = 0; c < 3; c++) {
            sum += excess(c, cell, planes, prediction);
        }
        return sum < -3 * STANDS_OUT;
    }

    /** Returns the square of the distance from the highlight around. */
    private float distance(int cell, byte[][] planes, @Nullable Prediction prediction, List<CellGrid> around) {
        int block = guide.pair().blockOf(cell);
        float sum = 0;
        for (int c = 0; c < 3; c++) {
            float distance = excess(c, cell, planes, prediction) - around.get(c).values[block];
            sum += distance * distance;
        }
        return sum;
    }

    private float excess(int channel, int cell, byte[][] planes, @Nullable Prediction prediction) {
        int level = planes[channel][cell] & 0xFF;
        return (prediction == null ? level : prediction.expected[channel][level]) - guide.expected(channel, cell);
    }
}
