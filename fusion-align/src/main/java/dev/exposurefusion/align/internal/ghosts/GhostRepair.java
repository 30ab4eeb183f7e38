package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Paints over a frame's ghosts with what other exposures predict. */
final class GhostRepair {
    private static final int ROWS_A_TASK = 64;

    /** From this tone of its brightest channel to the next, a pixel of the guide goes from trusted to clipped. */
    private static final float TRUSTED = 0.9f;

    private static final float CLIPPED = 0.97f;

    /** A stand-in that is darker, by twice this, than the clipped guide allows holds a ghost of its own. */
    private static final float SHORTFALL = 0.06f;

    private final Image frame;
    private final Source guide;
    private final @Nullable Source standIn;
    private final Cover cover;

    /** Another exposure, and what it predicts of the frame. */
    record Source(Image image, Prediction prediction) {}

    /**
     * How much of each cell to replace.
     *
     * @param cell a cell's side, in pixels of the frame
     * @param touched the cells in which anything is replaced
     * @param wide over the ghosts with a generous rim
     * @param tight over the ghosts alone
     * @param lighting for each channel, as {@link Lighting} gives it
     * @param backdrop as {@link Backdrop} gives it
     */
    record Cover(
            int cell,
            CellMask touched,
            CellGrid wide,
            CellGrid tight,
            List<CellGrid> lighting,
            List<CellGrid> backdrop) {}

    /** The stand-in serves where the guide is clipped. */
    GhostRepair(Image frame, Source guide, @Nullable Source standIn, Cover cover) {
        this.frame = frame;
        this.guide = guide;
        this.standIn = standIn;
        this.cover = cover;
    }

    Image apply(Execution execution) {
        Image.Builder out = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        execution.parallel((frame.height() + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            Row row = new Row();
            for (int y = task * ROWS_A_TASK; y < Math.min((task + 1) * ROWS_A_TASK, frame.height()); y++) {
                row.copy(y, out);
                int current = y;
                cover.touched.forEachRun(
                        y / cover.cell,
                        (first, end) -> row.repair(
                                first * cover.cell,
                                current,
                                Math.min(end * cover.cell, frame.width()) - first * cover.cell,
                                out));
            }
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    /** One thread's room for a row. Spans are worked on at the start of the arrays. */
    private final class Row {
        private final int width = frame.width();
        private final Channels guideChannels = new Channels(guide.image, guide.prediction.channels);
        private final byte[] bytes = new byte[width];
        private final float[][] inGuide = new float[guideChannels.count][width];
        private final float[][] predicted = new float[frame.channels()][width];
        private final float[][] fromStandIn = new float[frame.channels()][width];
        private final float[] shares = new float[width];
        private final float[] clipping = new float[width];
        private final float[] spare = new float[width];
        private final int[] untrusted = new int[width];

        void copy(int y, Image.Builder out) {
            for (int c = 0; c < frame.channels(); c++) {
                if (frame.sampleType() == SampleType.UINT8) {
                    frame.readRow(c, y, bytes);
                    out.setRow(c, y, bytes);
                } else {
                    frame.readRow(c, y, spare);
                    out.setRow(c, y, spare);
                }
            }
        }

        void repair(int left, int y, int length, Image.Builder out) {
            cover.wide.enlarge(cover.cell, left, y, length, shares);
            guideChannels.hideMasked(left, y, length, shares, spare);
            for (int c = 0; c < inGuide.length; c++) {
                guideChannels.read(c, left, y, length, inGuide[c]);
            }
            int count = findUntrusted(length);
            for (int c = 0; c < predicted.length; c++) {
                int shared = Math.min(c, inGuide.length - 1);
                guide.prediction.expected(shared, inGuide[shared], clipping, length, predicted[c]);
                cover.lighting.get(shared).enlarge(Lighting.BLOCK * cover.cell, left, y, length, spare);
                light(predicted[c], spare, length);
            }
            if (count > 0) {
                readStandIn(left, y, length);
                cover.tight.enlarge(cover.cell, left, y, length, spare);
                for (int i = 0; i < count; i++) {
                    int x = untrusted[i];
                    reconsider(x, spare[x], y / cover.cell * cover.wide.columns + (left + x) / cover.cell);
                }
            }
            for (int c = 0; c < predicted.length; c++) {
                frame.readSamples(c, left, y, length, spare, 0);
                mix(spare, predicted[c], shares, length);
                out.setSamples(c, left, y, length, spare);
            }
        }

        /** Lists the pixels to replace whose guide is near white, notes their clipping, and returns their number. */
        private int findUntrusted(int length) {
            float[] red = inGuide[0];
            float[] green = inGuide[inGuide.length / 2];
            float[] blue = inGuide[inGuide.length - 1];
            int count = 0;
            for (int x = 0; x < length; x++) {
                clipping[x] = 0;
                // A share is NaN where the guide is masked.
                if (!(shares[x] > 0)) {
                    shares[x] = 0;
                } else if (!(red[x] <= TRUSTED && green[x] <= TRUSTED && blue[x] <= TRUSTED)) {
                    clipping[x] =
                            (Prediction.clipping(red[x]) + Prediction.clipping(green[x]) + Prediction.clipping(blue[x]))
                                    / 3;
                    untrusted[count++] = x;
                }
            }
            return count;
        }

        private void readStandIn(int left, int y, int length) {
            if (standIn != null) {
                Channels other = new Channels(standIn.image, predicted.length);
                for (int c = 0; c < predicted.length; c++) {
                    other.read(c, left, y, length, fromStandIn[c]);
                }
                other.hideMasked(left, y, length, fromStandIn[0], spare);
            }
        }

        /** Moves a pixel's prediction towards the stand-in or the backdrop, as far as the guide is clipped. */
        private void reconsider(int x, float tight, int cell) {
            float brightest = 0;
            for (float[] channel : inGuide) {
                brightest = Math.max(brightest, channel[x]);
            }
            float clipped = unit((brightest - TRUSTED) / (CLIPPED - TRUSTED));
            // Where the guide is clipped the frame knows best, so no more of it is replaced than must be.
            shares[x] += clipped * (tight - shares[x]);
            if (standIn != null && shares[x] > 0) {
                borrow(standIn.prediction, x, clipped, cell);
            }
        }

        private void borrow(Prediction prediction, int x, float clipped, int cell) {
            for (int c = 0; c < predicted.length; c++) {
                float seen = fromStandIn[c][x];
                fromStandIn[c][x] = Float.isNaN(seen) ? seen : prediction.expected(c, seen, Prediction.clipping(seen));
            }
            float shortfall = 0;
            for (int c = 0; c < inGuide.length; c++) {
                shortfall += (guide.prediction.expected(c, inGuide[c][x], 0) - fromStandIn[c][x]) / inGuide.length;
            }
            float borrowed = clipped * unit(2 - shortfall / SHORTFALL);
            boolean onBackdrop = !cover.backdrop.isEmpty() && cover.backdrop.get(1).values[cell] > 0;
            for (int c = 0; onBackdrop && c < predicted.length; c++) {
                float backdrop = cover.backdrop.get(c).values[cell];
                borrowed = Math.min(borrowed, unit(1 - Math.abs(fromStandIn[c][x] - backdrop) / Backdrop.STANDS_OUT));
                predicted[c][x] += clipped * (backdrop - predicted[c][x]);
            }
            for (int c = 0; borrowed > 0 && c < predicted.length; c++) {
                predicted[c][x] += borrowed * (fromStandIn[c][x] - predicted[c][x]);
            }
        }
    }

    private static void light(float[] expected, float[] ratio, int length) {
        for (int x = 0; x < length; x++) {
            // What the frame would have clipped stays clipped.
            float eased = 1 + (ratio[x] - 1) * Math.min(Math.max(8 * (1 - expected[x]), 0), 1);
            expected[x] = Math.min(Math.max((expected[x] + Lighting.DIM) * eased - Lighting.DIM, 0), 1);
        }
    }

    private static void mix(float[] samples, float[] predicted, float[] shares, int length) {
        for (int x = 0; x < length; x++) {
            samples[x] = (1 - shares[x]) * samples[x] + shares[x] * predicted[x];
        }
    }

    /** Limits to 0 to 1; NaN is 0. */
    private static float unit(float value) {
        return value > 0 ? (value < 1 ? value : 1) : 0;
    }
}
