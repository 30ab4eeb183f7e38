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
     * @param wide over the ghosts with a generous rim
     * @param tight over the ghosts alone
     * @param lighting for each channel, as {@link Lighting} gives it
     * @param backdrop as {@link Backdrop} gives it
     */
    record Cover(int cell, CellGrid wide, CellGrid tight, List<CellGrid> lighting, List<CellGrid> backdrop) {}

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
                row.repair(y, out);
            }
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    /** One thread's room for a row. Spans are worked on at the start of the arrays. */
    private final class Row {
        private final int width = frame.width();
        private final Channels guideChannels = new Channels(guide.image, guide.prediction.channels);
        private final byte[] bytes = new byte[width];
        private final float[][] samples = new float[frame.channels()][width];
        private final float[][] inGuide = new float[guideChannels.count][width];
        private final float[][] fromStandIn = new float[frame.channels()][width];
        private final float[] wide = new float[width];
        private final float[] tight = new float[width];
        private final float[] spare = new float[width];
        private final float[] wideCells = new float[cover.wide.columns];
        private final float[] tightCells = new float[cover.wide.columns];
        private final float[][] lighting = new float[guideChannels.count][cover.wide.columns];

        void copy(int y, Image.Builder out) {
            for (int c = 0; c < samples.length; c++) {
                if (frame.sampleType() == SampleType.UINT8) {
                    frame.readRow(c, y, bytes);
                    out.setRow(c, y, bytes);
                } else {
                    frame.readRow(c, y, spare);
                    out.setRow(c, y, spare);
                }
            }
        }

        void repair(int y, Image.Builder out) {
            if (!cover.wide.rowAt(y, cover.cell, wideCells)) {
                return;
            }
            cover.tight.rowAt(y, cover.cell, tightCells);
            for (int c = 0; c < lighting.length; c++) {
                cover.lighting.get(c).rowAt(y, cover.cell, lighting[c]);
            }
            for (int first = 0, end = 0; first < wideCells.length; first = end + 1) {
                end = first;
                while (end < wideCells.length && touches(end)) {
                    end++;
                }
                if (end > first) {
                    repairSpan(first * cover.cell, y, Math.min(end * cover.cell, width) - first * cover.cell, out);
                }
            }
        }

        /** Shares are interpolated, so they reach into the next cell. */
        private boolean touches(int cell) {
            return wideCells[Math.max(cell - 1, 0)]
                            + wideCells[cell]
                            + wideCells[Math.min(cell + 1, wideCells.length - 1)]
                    > 0;
        }

        private void repairSpan(int left, int y, int length, Image.Builder out) {
            enlarge(left, length);
            guideChannels.hideMasked(left, y, length, wide, spare);
            for (int c = 0; c < inGuide.length; c++) {
                guideChannels.read(c, left, y, length, inGuide[c]);
            }
            for (int c = 0; c < samples.length; c++) {
                frame.readSamples(c, left, y, length, samples[c], 0);
            }
            boolean hasStandIn = false;
            int last = inGuide.length - 1;
            for (int x = 0, cell = left / cover.cell, inCell = 0; x < length; x++) {
                boolean trusted =
                        inGuide[0][x] <= TRUSTED && inGuide[last / 2][x] <= TRUSTED && inGuide[last][x] <= TRUSTED;
                // A share is NaN where the guide is masked.
                if (wide[x] > 0 && trusted) {
                    for (int c = 0; c < samples.length; c++) {
                        samples[c][x] += wide[x] * (predicted(Math.min(c, last), x, cell, 0) - samples[c][x]);
                    }
                } else if (wide[x] > 0) {
                    if (!hasStandIn) {
                        readStandIn(left, y, length);
                        hasStandIn = true;
                    }
                    repairClipped(x, cell, y / cover.cell * wideCells.length + cell);
                }
                if (++inCell == cover.cell) {
                    inCell = 0;
                    cell++;
                }
            }
            for (int c = 0; c < samples.length; c++) {
                out.setSamples(c, left, y, length, samples[c]);
            }
        }

        private void enlarge(int left, int length) {
            float perPixel = 1f / cover.cell;
            for (int x = 0; x < length; x++) {
                float u = (left + x + 0.5f) * perPixel + 0.5f;
                int after = Math.min((int) u, wideCells.length - 1);
                int before = Math.max((int) u - 1, 0);
                float share = u - (int) u;
                wide[x] = wideCells[before] + share * (wideCells[after] - wideCells[before]);
                tight[x] = tightCells[before] + share * (tightCells[after] - tightCells[before]);
            }
        }

        private float predicted(int channel, int x, int cell, float clipping) {
            float expected = guide.prediction.expected(channel, inGuide[channel][x], clipping);
            // What the frame would have clipped stays clipped.
            float ratio = 1 + (lighting[channel][cell] - 1) * unit(8 * (1 - expected));
            return unit((expected + Lighting.DIM) * ratio - Lighting.DIM);
        }

        private void readStandIn(int left, int y, int length) {
            if (standIn != null) {
                Channels other = new Channels(standIn.image, samples.length);
                for (int c = 0; c < samples.length; c++) {
                    other.read(c, left, y, length, fromStandIn[c]);
                }
                other.hideMasked(left, y, length, fromStandIn[0], spare);
            }
        }

        private void repairClipped(int x, int cell, int cellInGrid) {
            float clipping = 0;
            float brightest = 0;
            float shortfall = 0;
            for (int c = 0; standIn != null && c < samples.length; c++) {
                float seen = fromStandIn[c][x];
                fromStandIn[c][x] =
                        Float.isNaN(seen) ? seen : standIn.prediction.expected(c, seen, Prediction.clipping(seen));
            }
            for (int c = 0; c < inGuide.length; c++) {
                clipping += Prediction.clipping(inGuide[c][x]) / inGuide.length;
                brightest = Math.max(brightest, inGuide[c][x]);
                shortfall += (guide.prediction.expected(c, inGuide[c][x], 0) - fromStandIn[c][x]) / inGuide.length;
            }
            float clipped = unit((brightest - TRUSTED) / (CLIPPED - TRUSTED));
            float borrowed = standIn == null ? 0 : clipped * unit(2 - shortfall / SHORTFALL);
            boolean onBackdrop = !cover.backdrop.isEmpty() && cover.backdrop.get(1).values[cellInGrid] > 0;
            for (int c = 0; onBackdrop && c < samples.length; c++) {
                float apart = Math.abs(fromStandIn[c][x] - cover.backdrop.get(c).values[cellInGrid]);
                borrowed = Math.min(borrowed, unit(1 - apart / Backdrop.STANDS_OUT));
            }
            // Where the guide is clipped the frame knows best, so no more of it is replaced than must be.
            float share = wide[x] + clipped * (tight[x] - wide[x]);
            for (int c = 0; c < samples.length; c++) {
                float expected = predicted(Math.min(c, inGuide.length - 1), x, cell, clipping);
                if (onBackdrop) {
                    expected += clipped * (cover.backdrop.get(c).values[cellInGrid] - expected);
                }
                if (borrowed > 0) {
                    expected += borrowed * (fromStandIn[c][x] - expected);
                }
                samples[c][x] += share * (expected - samples[c][x]);
            }
        }
    }

    /** Limits to 0 to 1; NaN is 0. */
    private static float unit(float value) {
        return value > 0 ? (value < 1 ? value : 1) : 0;
    }
}
