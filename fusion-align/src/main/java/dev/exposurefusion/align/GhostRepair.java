package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import org.jspecify.annotations.Nullable;

/** Paints over a frame's ghosts with what other exposures predict. */
final class GhostRepair {
    private static final int ROWS_A_TASK = 64;

    /** From this tone of its brightest channel to the next, a pixel of the guide goes from trusted to clipped. */
    private static final float TRUSTED = 0.9f;

    private static final float CLIPPED = 0.97f;

    /** A stand-in that is darker, by twice this, than the clipped guide allows holds a ghost of its own. */
    private static final float SHORTFALL = 0.06f;

    private final GhostMap ghosts;
    private final Prediction prediction;
    private final @Nullable Prediction standIn;

    /** The stand-in is a prediction from another exposure, for places where the guide is clipped. */
    GhostRepair(GhostMap ghosts, Prediction prediction, @Nullable Prediction standIn) {
        this.ghosts = ghosts;
        this.prediction = prediction;
        this.standIn = standIn;
    }

    Image apply(Execution execution) {
        Image frame = prediction.frame;
        Image.Builder out = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        execution.parallel((frame.height() + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            Row row = new Row(frame.channels(), frame.width());
            for (int y = task * ROWS_A_TASK; y < Math.min((task + 1) * ROWS_A_TASK, frame.height()); y++) {
                row.repair(y);
                for (int c = 0; c < frame.channels(); c++) {
                    out.setRow(c, y, row.samples[c]);
                }
            }
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    /** One thread's room for a row. */
    private final class Row {
        final float[][] samples;
        private final float[][] inGuide;
        private final float[][] fromStandIn;
        private final float[] wide;
        private final float[] tight;
        private final Channels guide = prediction.guideChannels();

        Row(int channels, int width) {
            samples = new float[channels][width];
            inGuide = new float[guide.count][width];
            fromStandIn = new float[channels][width];
            wide = new float[width];
            tight = new float[width];
        }

        void repair(int y) {
            int width = wide.length;
            for (int c = 0; c < samples.length; c++) {
                prediction.frame.readRow(c, y, samples[c]);
            }
            if (ghosts.isClear(y)) {
                return;
            }
            if (standIn != null) {
                Channels other = standIn.guideChannels();
                for (int c = 0; c < samples.length; c++) {
                    float[] row = fromStandIn[c];
                    other.read(c, 0, y, width, row);
                    for (int x = 0; x < width; x++) {
                        row[x] = standIn.expected(c, row[x], Prediction.clipping(row[x]));
                    }
                }
                other.hideMasked(0, y, width, fromStandIn[0], wide);
            }
            ghosts.shares(y, wide, tight);
            guide.hideMasked(0, y, width, wide, inGuide[0]);
            for (int c = 0; c < guide.count; c++) {
                guide.read(c, 0, y, width, inGuide[c]);
            }
            for (int x = 0; x < width; x++) {
                if (wide[x] > 0) {
                    repairPixel(x);
                }
            }
        }

        private void repairPixel(int x) {
            float clipping = 0;
            float brightest = 0;
            float shortfall = 0;
            for (int c = 0; c < guide.count; c++) {
                clipping += Prediction.clipping(inGuide[c][x]) / guide.count;
                brightest = Math.max(brightest, inGuide[c][x]);
                shortfall += (prediction.expected(c, inGuide[c][x], 0) - fromStandIn[c][x]) / guide.count;
            }
            float clipped = unit((brightest - TRUSTED) / (CLIPPED - TRUSTED));
            float borrowed = standIn == null ? 0 : clipped * unit(2 - shortfall / SHORTFALL);
            // Where the guide is clipped the frame knows best, so no more of it is replaced than must be.
            float share = wide[x] + clipped * (tight[x] - wide[x]);
            for (int c = 0; c < samples.length; c++) {
                int shared = Math.min(c, guide.count - 1);
                float expected = prediction.expected(shared, inGuide[shared][x], clipping);
                if (borrowed > 0) {
                    expected += borrowed * (fromStandIn[c][x] - expected);
                }
                samples[c][x] += share * (expected - samples[c][x]);
            }
        }
    }

    /** Limits to 0 to 1; NaN is 0. */
    private static float unit(float value) {
        return value > 0 ? Math.min(value, 1) : 0;
    }
}
