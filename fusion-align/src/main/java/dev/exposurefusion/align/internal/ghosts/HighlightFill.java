package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.GAP;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.HIGHLIGHT_TOLERANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LIGHT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to show where the guide is clipped, and so gives only a lower bound. The frame's own pixels stay if they are bright
 * enough and fit the highlight around them. Otherwise the next exposure's are used, on the same conditions. If those fail too, the
 * highlight is interpolated from its surroundings.
 */
final class HighlightFill {
    /** By cell: 1 where the frame's own pixels are unusable, and where the next exposure's are. */
    final CellGrid ownUnusable;

    final CellGrid nextUnusable;

    /** For each channel, by block: the levels by which the highlight exceeds its prediction. */
    final List<CellGrid> excess = new ArrayList<>();

    /** By block: the variance of the excess, summed over the channels. It is low on a plain wall, and high in a window's view. */
    private final CellGrid variance;

    private final GuideFrame guide;
    private final CellMask white;

    /**
     * @param wrong the cells in which the frame is known to show something else
     * @param missing the cells that the frame does not cover
     * @param touched all cells in which anything is replaced
     */
    HighlightFill(GuideFrame guide, @Nullable GuideFrame next, CellMask wrong, CellMask missing, CellMask touched) {
        this.guide = guide;
        ProxyPair pair = guide.pair();
        CellMask light = pair.atLeast(LIGHT);
        CellMask clipped = pair.atLeast(NEARLY_WHITE, light);
        CellMask near = clipped.dilated(1).and(touched);
        CellMask tooDark = near.without(pair.hidden).where(cell -> isTooDark(cell, pair.frame, null));
        CellMask lost = wrong.or(tooDark).or(missing).dilated(1);
        white = pair.atLeast(WHITE, clipped).eroded(1);
        CellMask known = clipped.without(lost).without(pair.hidden);
        // An area that fades into white, like a lit face, is barely brighter than white, so it counts as an excess of
        // 0.
        CellMask fading = light.eroded(1).and(lost).without(pair.atLeast(WHITE, clipped));
        CellGrid counts = pair.sums(known.or(fading), cell -> 1);
        List<CellGrid> wide = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            int channel = c;
            CellGrid filled = pair.sums(
                            known, cell -> (pair.frame[channel][cell] & 0xFF) - guide.expected(channel, cell))
                    .pushPull(counts);
            excess.add(filled.blurred(1));
            wide.add(filled.blurred(GAP));
        }
        CellMask inner = known.and(white);
        variance = pair.sums(inner, cell -> distance(cell, pair.frame, null, wide))
                .pushPull(pair.sums(inner, cell -> 1))
                .blurred(GAP);

        ownUnusable = feathered(missing.or(lost.and(near).where(cell -> isUnusable(cell, pair.frame, null))));
        nextUnusable = feathered(
                next == null
                        ? touched
                        : near.where(cell ->
                                !next.isVisible(cell) || isUnusable(cell, next.pair().guide, next.prediction())));
    }

    private static CellGrid feathered(CellMask cells) {
        return cells.dilated(1).feathered(1);
    }

    /** Tells whether a cell is too dark or stands out. {@code prediction} maps another exposure to the frame's, or is null. */
    private boolean isUnusable(int cell, byte[][] planes, @Nullable TonePrediction prediction) {
        float allowed = 3 * HIGHLIGHT_TOLERANCE * HIGHLIGHT_TOLERANCE
                + DEVIATIONS * DEVIATIONS * variance.values[guide.pair().blockOf(cell)];
        return isTooDark(cell, planes, prediction)
                || (white.has(cell) && distance(cell, planes, prediction, excess) > allowed);
    }

    private boolean isTooDark(int cell, byte[][] planes, @Nullable TonePrediction prediction) {
        float sum = 0;
        for (int c = 0; c < 3; c++) {
            sum += excess(c, cell, planes, prediction);
        }
        return sum < -3 * HIGHLIGHT_TOLERANCE;
    }

    /** Returns the squared colour distance from the surrounding highlight. */
    private float distance(int cell, byte[][] planes, @Nullable TonePrediction prediction, List<CellGrid> around) {
        int block = guide.pair().blockOf(cell);
        float sum = 0;
        for (int c = 0; c < 3; c++) {
            float distance = excess(c, cell, planes, prediction) - around.get(c).values[block];
            sum += distance * distance;
        }
        return sum;
    }

    private float excess(int channel, int cell, byte[][] planes, @Nullable TonePrediction prediction) {
        int level = planes[channel][cell] & 0xFF;
        return (prediction == null ? level : prediction.expected[channel][level]) - guide.expected(channel, cell);
    }
}
