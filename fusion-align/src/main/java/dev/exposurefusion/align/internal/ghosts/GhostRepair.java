package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.ImageAccess;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowBands;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Blends the prediction from a guide into parts of a frame, after correcting its noise, lighting and clipped highlights. */
final class GhostRepair {
    private final Image frame;
    private final int side;
    private final GuideFrame guide;
    private final CellGrid cellShares;
    private final CellMask touched;
    private final LightingCorrection lighting;

    /** Null if the prediction darkens the guide, and so amplifies no noise. */
    private final @Nullable NoiseSuppression denoising;

    /** Null if the frame holds nothing that the guide clips. */
    private final @Nullable HighlightFill highlights;

    private final @Nullable GuideFrame next;

    /**
     * @param side a cell's side in pixels
     * @param outer gives the next exposure outwards, which may be used where the guide is clipped
     * @param missing the cells that the frame does not cover
     * @param cellShares how much of each cell to replace, from 0 to 1
     */
    GhostRepair(
            Image frame,
            int side,
            GuideFrame compared,
            Supplier<@Nullable GuideFrame> outer,
            RepairPass.Parts parts,
            CellMask missing,
            CellGrid cellShares) {
        this.frame = frame;
        this.side = side;
        this.cellShares = cellShares;
        CellMask ghosts = parts.ghosts();
        // The tone curves are fitted again without the ghosts, unless that would leave under half of the picture.
        guide = ghosts.share() > MIN_SURFACE && ghosts.share() < 0.5 ? compared.ignoring(ghosts) : compared;
        // Shares are interpolated, so they reach into the next cell.
        touched = ghosts.dilated(2 * RIM + 2).or(missing.dilated(3));
        boolean darker = guide.prediction().darkens();
        boolean clips = darker && !guide.pair().atLeast(NEARLY_WHITE, touched).isEmpty();
        next = clips ? outer.get() : null;
        lighting = new LightingCorrection(guide, parts.wrong().dilated(RIM).inverted());
        denoising = darker ? null : new NoiseSuppression(guide, frame, ghosts, touched);
        highlights = clips ? new HighlightFill(guide, next, parts.wrong(), missing, touched) : null;
    }

    /** If {@code inPlace}, the frame is overwritten, which saves copying it. */
    Image apply(boolean inPlace, Execution execution) {
        int width = frame.width();
        Image.Builder out = inPlace
                ? ImageAccess.get().reopen(frame)
                : Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        RowBands.run(frame.height(), execution, () -> {
            Row row = new Row();
            return y -> {
                if (!inPlace) {
                    row.copy(y, out);
                }
                touched.forEachRun(
                        y / side,
                        (first, end) -> row.repair(first * side, y, Math.min(end * side, width) - first * side, out));
            };
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    /** One thread's buffers for a row. Each span is processed at the start of the arrays. */
    private final class Row {
        private final int width = frame.width();
        private final ChannelReader guideChannels = new ChannelReader(guide.image(), guide.pair().channels);
        private final byte[] bytes = new byte[width];
        private final float[][] inGuide = new float[guideChannels.count][width];
        private final float[][] predicted = new float[frame.channels()][width];
        private final float[][] scratch = new float[4][width];
        private final float[] own = new float[width];
        private final float[] shares = new float[width];
        private final float[] clipping = new float[width];

        void copy(int y, Image.Builder out) {
            for (int c = 0; c < frame.channels(); c++) {
                if (frame.sampleType() == SampleType.UINT8) {
                    frame.readRow(c, y, bytes);
                    out.setRow(c, y, bytes);
                } else {
                    frame.readRow(c, y, own);
                    out.setRow(c, y, own);
                }
            }
        }

        void repair(int left, int y, int length, Image.Builder out) {
            cellShares.upsampleRow(side, left, y, length, shares);
            guideChannels.hideMasked(left, y, length, shares, own);
            for (int c = 0; c < inGuide.length; c++) {
                guideChannels.read(c, left, y, length, inGuide[c]);
            }
            boolean clipped = findClipped(length);
            if (denoising != null) {
                denoising.denoiseGuide(side, left, y, length, inGuide, scratch);
            }
            for (int c = 0; c < predicted.length; c++) {
                int shared = Math.min(c, inGuide.length - 1);
                guide.prediction().curve(shared).applyQuickly(inGuide[shared], length, predicted[c]);
            }
            if (denoising != null) {
                denoising.denoiseChroma(side, left, y, length, predicted, scratch);
            }
            lighting.apply(side, left, y, length, clipping, predicted, scratch);
            if (clipped && highlights != null) {
                fillHighlights(highlights, left, y, length);
            }
            for (int c = 0; c < predicted.length; c++) {
                frame.readSamples(c, left, y, length, own, 0);
                mix(own, predicted[c], shares, length);
                out.setSamples(c, left, y, length, own);
            }
        }

        /** Records how nearly each pixel of the guide is clipped, from 0 to 1, and tells whether any is above 0. */
        private boolean findClipped(int length) {
            float[] red = inGuide[0];
            float[] green = inGuide[inGuide.length / 2];
            float[] blue = inGuide[inGuide.length - 1];
            float threshold = NEARLY_WHITE / 255f;
            boolean any = false;
            for (int x = 0; x < length; x++) {
                clipping[x] = 0;
                // A share is NaN where the guide is masked.
                if (!(shares[x] > 0)) {
                    shares[x] = 0;
                } else if (red[x] > threshold || green[x] > threshold || blue[x] > threshold) {
                    float brightest = Math.max(red[x], Math.max(green[x], blue[x]));
                    clipping[x] = Math.min((255 * brightest - NEARLY_WHITE) / (WHITE - NEARLY_WHITE), 1);
                    any = true;
                }
            }
            return any;
        }

        /** Blends the highlight fill into the prediction, in proportion to how nearly the guide is clipped. */
        private void fillHighlights(HighlightFill highlights, int left, int y, int length) {
            float[] ownUnusable = scratch[0];
            float[] nextUnusable = scratch[1];
            float[] colour = scratch[2];
            float[] other = scratch[3];
            highlights.ownUnusable.upsampleRow(side, left, y, length, ownUnusable);
            highlights.nextUnusable.upsampleRow(side, left, y, length, nextUnusable);
            for (int c = 0; c < predicted.length; c++) {
                highlights.excess.get(c).upsampleRow(BLOCK * side, left, y, length, colour);
                for (int x = 0; x < length; x++) {
                    colour[x] = predicted[c][x] + colour[x] * (1 / 255f);
                }
                if (next != null) {
                    new ChannelReader(next.image(), predicted.length).read(c, left, y, length, other);
                    next.prediction().curve(c).applyQuickly(other, length, other);
                    mix(other, colour, nextUnusable, length);
                }
                frame.readSamples(c, left, y, length, own, 0);
                mix(own, next == null ? colour : other, ownUnusable, length);
                mix(predicted[c], own, clipping, length);
            }
        }
    }

    private static void mix(float[] samples, float[] others, float[] shares, int length) {
        for (int x = 0; x < length; x++) {
            samples[x] = (1 - shares[x]) * samples[x] + shares[x] * others[x];
        }
    }
}
