package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DARK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MAX_RELIGHTING;

import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures how much brighter a frame is than its prediction around the ghosts, and interpolates that into them. No tone curve
 * models flare, vignetting or a camera's local tone mapping, so without this a repair would have a visible outline.
 */
final class LightingCorrection {
    /** For each channel, by block: the excess relative to the predicted green, since a weak channel's own level is unreliable. */
    private final List<CellGrid> excess = new ArrayList<>();

    LightingCorrection(GuideFrame guide, CellMask clean) {
        ProxyPair pair = guide.pair();
        CellGrid counts = pair.blocks();
        List<CellGrid> sums = List.of(pair.blocks(), pair.blocks(), pair.blocks());
        CellMask shown = clean.without(pair.hidden);
        for (int row = 0; row < pair.rows; row++) {
            int y = row;
            shown.forEachRun(row, (first, end) -> add(guide, y, first, end, counts, sums));
        }
        for (int c = 0; c < pair.channels; c++) {
            CellGrid shares = sums.get(c).pushPull(counts).blurred(1);
            RowMath.clamp(shares.values, -MAX_RELIGHTING, MAX_RELIGHTING, shares.values);
            excess.add(shares);
        }
    }

    private static void add(GuideFrame guide, int row, int first, int end, CellGrid counts, List<CellGrid> sums) {
        ProxyPair pair = guide.pair();
        // Four blocks together give full weight, so that a few clean cells inside a ghost have little effect.
        float weight = 0.25f / BLOCK;
        // Sample each block along its diagonal, because a row could alias with a regular texture.
        for (int x = first + Math.floorMod(row - first, BLOCK); x < end; x += BLOCK) {
            int cell = row * pair.columns + x;
            if (!ProxyPair.isClipped(pair.guide, cell) && !ProxyPair.isClipped(pair.frame, cell)) {
                int block = row / BLOCK * counts.columns + x / BLOCK;
                float scale = weight / (guide.expected(1, cell) + DARK);
                counts.values[block] += weight;
                for (int c = 0; c < pair.channels; c++) {
                    sums.get(c).values[block] += scale * ((pair.frame[c][cell] & 0xFF) - guide.expected(c, cell));
                }
            }
        }
    }

    /** Corrects a span of row y of the prediction, except where the guide is clipped. {@code scratch} needs two rows. */
    void apply(int side, int left, int y, int length, float[] clipped, float[][] predicted, float[][] scratch) {
        float[] scale = scratch[0];
        float[] shares = scratch[1];
        float[] green = predicted[predicted.length / 2];
        for (int x = 0; x < length; x++) {
            scale[x] = (1 - clipped[x]) * (green[x] + DARK / 255f);
        }
        for (int c = 0; c < predicted.length; c++) {
            excess.get(Math.min(c, excess.size() - 1)).upsampleRow(BLOCK * side, left, y, length, shares);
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
