package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DARK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MOST_RELIGHTING;

import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;

/**
 * By how much a frame is lighter than its prediction around its ghosts, carried into them. Flare, vignetting and a
 * camera's own local tones are in no curve, and a repair without them would have an outline.
 */
final class Lighting {
    /** For each channel, by block: the excess as a share of the predicted green, for a weak channel's own says little. */
    private final List<CellGrid> excess = new ArrayList<>();

    Lighting(Source guide, CellMask clean) {
        Pair pair = guide.pair();
        CellGrid counts = pair.blocks();
        List<CellGrid> sums = List.of(pair.blocks(), pair.blocks(), pair.blocks());
        CellMask shown = clean.without(pair.hidden);
        for (int row = 0; row < pair.rows; row++) {
            int y = row;
            shown.forEachRun(row, (first, end) -> add(guide, y, first, end, counts, sums));
        }
        for (int c = 0; c < pair.channels; c++) {
            CellGrid shares = sums.get(c).spread(counts).blurred(1);
            RowMath.clamp(shares.values, -MOST_RELIGHTING, MOST_RELIGHTING, shares.values);
            excess.add(shares);
        }
    }

    private static void add(Source guide, int row, int first, int end, CellGrid counts, List<CellGrid> sums) {
        Pair pair = guide.pair();
        // It takes four blocks to light a place, so that a few cells amid a ghost do not.
        float weight = 0.25f / BLOCK;
        // A block's diagonal speaks for it; a row would beat with a weave.
        for (int x = first + Math.floorMod(row - first, BLOCK); x < end; x += BLOCK) {
            int cell = row * pair.columns + x;
            if (!Pair.isClipped(pair.guide, cell) && !Pair.isClipped(pair.frame, cell)) {
                int block = row / BLOCK * counts.columns + x / BLOCK;
                float scale = weight / (guide.expected(1, cell) + DARK);
                counts.values[block] += weight;
                for (int c = 0; c < pair.channels; c++) {
                    sums.get(c).values[block] += scale * ((pair.frame[c][cell] & 0xFF) - guide.expected(c, cell));
                }
            }
        }
    }

    /** Lights a span of row y of the prediction, as far as the guide is not clipped. {@code room} is two rows to work in. */
    void apply(int side, int left, int y, int length, float[] clipped, float[][] predicted, float[][] room) {
        float[] scale = room[0];
        float[] shares = room[1];
        float[] green = predicted[predicted.length / 2];
        for (int x = 0; x < length; x++) {
            scale[x] = (1 - clipped[x]) * (green[x] + DARK / 255f);
        }
        for (int c = 0; c < predicted.length; c++) {
            excess.get(Math.min(c, excess.size() - 1)).enlarge(BLOCK * side, left, y, length, shares);
            add(shares, scale, length, predicted[c]);
        }
    }

    private static void add(float[] shares, float[] scale, int length, float[] samples) {
        for (int x = 0; x < length; x++) {
            // What the frame would have clipped stays clipped.
            float lit = samples[x] + shares[x] * Math.min(scale[x], 8 * (1 - samples[x]));
            samples[x] = Math.min(Math.max(lit, 0), 1);
        }
    }
}
