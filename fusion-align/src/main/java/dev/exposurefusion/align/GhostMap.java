package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import java.util.Arrays;

/** Where a frame disagrees with its prediction, on a grid of cells a few pixels across. */
final class GhostMap {
    private static final int LONGEST_SIDE = 640;

    /** The disagreement, in tones from 0 to 1, that may be part of a ghost. */
    private static final float SUSPECT = 0.025f;

    /** A ghost has some cells that disagree this many times more. */
    private static final float CERTAIN = 3;

    private static final int LEAST_CERTAIN_CELLS = 4;

    /** The share of the contrast around a cell that is put down to blur and to what alignment left. */
    private static final float EDGE_ALLOWANCE = 0.1f;

    /** In cells: gaps within a ghost up to twice this are closed, and its rim is this much wider and as soft. */
    private static final int GAP = 5;

    private static final int RIM = 2;
    private static final int ROWS_A_TASK = 16;

    private final Prediction prediction;
    private final int cell;
    private final CellGrid share;

    private GhostMap(Prediction prediction, int cell, CellGrid share) {
        this.prediction = prediction;
        this.cell = cell;
        this.share = share;
    }

    static GhostMap find(Prediction prediction, Engine engine) {
        Image frame = prediction.frame;
        int cell = Math.max(2, (Math.max(frame.width(), frame.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE);
        int columns = (frame.width() + cell - 1) / cell;
        int rows = (frame.height() + cell - 1) / cell;
        CellGrid excess = new CellGrid(columns, rows);
        CellGrid tone = new CellGrid(columns, rows);
        engine.parallel((rows + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            measure(prediction, cell, task * ROWS_A_TASK, Math.min((task + 1) * ROWS_A_TASK, rows), excess, tone);
        });

        float usual = excess.median();
        CellGrid brightest = tone.grown(1);
        CellGrid darkest = tone.shrunk(1);
        for (int i = 0; i < excess.values.length; i++) {
            float contrast = brightest.values[i] - darkest.values[i];
            excess.values[i] /= SUSPECT + 2 * usual + EDGE_ALLOWANCE * contrast;
        }
        CellGrid ghosts = excess.regionsAbove(1, CERTAIN, LEAST_CERTAIN_CELLS);
        return new GhostMap(
                prediction, cell, ghosts.grown(GAP + 2 * RIM).shrunk(GAP).blurred(RIM));
    }

    /** Finds each cell's mean excess, in the channel where it is largest, and its mean predicted tone. */
    private static void measure(Prediction prediction, int cell, int top, int bottom, CellGrid excess, CellGrid tone) {
        Channels guide = prediction.guideChannels();
        Channels frame = prediction.frameChannels();
        int width = frame.image.width();
        float[] inGuide = new float[width];
        float[] inFrame = new float[width];
        float[] visible = new float[width];
        float[] sums = new float[excess.columns];
        for (int row = top; row < bottom; row++) {
            int offset = row * excess.columns;
            for (int c = 0; c < frame.count; c++) {
                // Summed with their signs, noise and the two sides of a shifted line cancel.
                Arrays.fill(sums, 0);
                for (int y = row * cell; y < Math.min((row + 1) * cell, frame.image.height()); y++) {
                    Arrays.fill(visible, 1);
                    guide.hideMasked(0, y, width, visible, inGuide);
                    frame.hideMasked(0, y, width, visible, inGuide);
                    guide.read(c, 0, y, width, inGuide);
                    frame.read(c, 0, y, width, inFrame);
                    for (int x = 0; x < width; x++) {
                        if (visible[x] == 1) {
                            sums[x / cell] += prediction.excess(c, inGuide[x], inFrame[x]);
                            tone.values[offset + x / cell] += prediction.expected(c, inGuide[x]);
                        }
                    }
                }
                for (int i = 0; i < sums.length; i++) {
                    excess.values[offset + i] = Math.max(excess.values[offset + i], Math.abs(sums[i]) / (cell * cell));
                }
            }
            for (int i = 0; i < sums.length; i++) {
                tone.values[offset + i] /= cell * cell * frame.count;
            }
        }
    }

    boolean isEmpty() {
        return share.isZero(0, share.rows);
    }

    /** Returns the frame with the prediction in place of its ghosts. */
    Image repair(Engine engine) {
        Image frame = prediction.frame;
        Image.Builder out = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        int rows = ROWS_A_TASK * cell;
        engine.parallel((frame.height() + rows - 1) / rows, task -> {
            repairRows(task * rows, Math.min((task + 1) * rows, frame.height()), out);
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    private void repairRows(int top, int bottom, Image.Builder out) {
        Image frame = prediction.frame;
        Channels guide = prediction.guideChannels();
        int width = frame.width();
        float[] samples = new float[width];
        float[] inGuide = new float[width];
        float[] shares = new float[width];
        for (int y = top; y < bottom; y++) {
            boolean clean = share.isZero(y / cell - 1, y / cell + 2);
            if (!clean) {
                share.enlargeRow(y, cell, shares);
                guide.hideMasked(0, y, width, shares, inGuide);
            }
            for (int c = 0; c < frame.channels(); c++) {
                frame.readRow(c, y, samples);
                if (!clean) {
                    int shared = Math.min(c, guide.count - 1);
                    guide.read(shared, 0, y, width, inGuide);
                    for (int x = 0; x < width; x++) {
                        if (shares[x] > 0) {
                            samples[x] += shares[x] * (prediction.expected(shared, inGuide[x]) - samples[x]);
                        }
                    }
                }
                out.setRow(c, y, samples);
            }
        }
    }
}
