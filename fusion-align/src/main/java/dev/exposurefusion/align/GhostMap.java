package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;

/** Where a frame disagrees with its prediction, on a grid of cells a few pixels across. */
final class GhostMap {
    private static final int LONGEST_SIDE = 640;

    /** The disagreement, in tones from 0 to 1, that may be part of a ghost: in black, and how much more in white. */
    private static final float SUSPECT = 0.012f;

    private static final float SUSPECT_IN_WHITE = 0.04f;

    /** A ghost has some cells that disagree this many times more. */
    private static final float CERTAIN = 2.5f;

    private static final int LEAST_CERTAIN_CELLS = 6;

    /** The share of the contrast around a cell that is put down to blur and to what alignment left. */
    private static final float EDGE_ALLOWANCE = 0.15f;

    /** In cells: gaps within a ghost up to twice this are closed, and its rim is this much wider and as soft. */
    private static final int GAP = 5;

    private static final int RIM = 2;
    private static final int ROWS_A_TASK = 16;

    private final int cell;

    /** The prediction's share in the result: over the ghosts with a generous rim, and over the ghosts alone. */
    private final CellGrid wide;

    private final CellGrid tight;

    private GhostMap(int cell, CellGrid ghosts) {
        this.cell = cell;
        this.wide = ghosts.grown(GAP + 2 * RIM).shrunk(GAP).blurred(RIM);
        this.tight = ghosts.grown(2).blurred(1);
    }

    static GhostMap find(Prediction prediction, Execution execution) {
        Image frame = prediction.frame;
        int cell = Math.max(2, (Math.max(frame.width(), frame.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE);
        int columns = (frame.width() + cell - 1) / cell;
        int rows = (frame.height() + cell - 1) / cell;
        CellGrid excess = new CellGrid(columns, rows);
        CellGrid tone = new CellGrid(columns, rows);
        execution.parallel((rows + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            measure(prediction, cell, task * ROWS_A_TASK, Math.min((task + 1) * ROWS_A_TASK, rows), excess, tone);
        });

        float usual = excess.median();
        CellGrid brightest = tone.grown(1);
        CellGrid darkest = tone.shrunk(1);
        for (int i = 0; i < excess.values.length; i++) {
            float contrast = brightest.values[i] - darkest.values[i];
            excess.values[i] /= SUSPECT + SUSPECT_IN_WHITE * tone.values[i] + 2 * usual + EDGE_ALLOWANCE * contrast;
        }
        CellGrid ghosts = excess.regionsAbove(1, CERTAIN, LEAST_CERTAIN_CELLS);
        return new GhostMap(cell, ghosts);
    }

    /** Finds each cell's mean excess, in the channel where it is largest, and its mean predicted tone. */
    private static void measure(Prediction prediction, int cell, int top, int bottom, CellGrid excess, CellGrid tone) {
        Channels guide = prediction.guideChannels();
        Channels frame = prediction.frameChannels();
        int width = frame.image.width();
        float[][] inGuide = new float[guide.count][width];
        float[][] inFrame = new float[guide.count][width];
        float[] visible = new float[width];
        float[] pixel = new float[guide.count];
        float[] sums = new float[excess.columns * guide.count];
        for (int row = top; row < bottom; row++) {
            int offset = row * excess.columns;
            // Summed with their signs, noise and the two sides of a shifted line cancel.
            Arrays.fill(sums, 0);
            for (int y = row * cell; y < Math.min((row + 1) * cell, frame.image.height()); y++) {
                Arrays.fill(visible, 1);
                guide.hideMasked(0, y, width, visible, inGuide[0]);
                frame.hideMasked(0, y, width, visible, inGuide[0]);
                for (int c = 0; c < guide.count; c++) {
                    guide.read(c, 0, y, width, inGuide[c]);
                    frame.read(c, 0, y, width, inFrame[c]);
                }
                for (int x = 0; x < width; x++) {
                    if (visible[x] == 1) {
                        prediction.excess(inGuide, inFrame, x, pixel);
                        for (int c = 0; c < guide.count; c++) {
                            sums[x / cell * guide.count + c] += pixel[c];
                            tone.values[offset + x / cell] += prediction.expected(c, inGuide[c][x], 0);
                        }
                    }
                }
            }
            for (int i = 0; i < excess.columns; i++) {
                for (int c = 0; c < guide.count; c++) {
                    float mean = Math.abs(sums[i * guide.count + c]) / (cell * cell);
                    excess.values[offset + i] = Math.max(excess.values[offset + i], mean);
                }
                tone.values[offset + i] /= cell * cell * guide.count;
            }
        }
    }

    boolean isEmpty() {
        return wide.isZero(0, wide.rows);
    }

    /** Tells whether row y of the frame is clear of all ghosts and their rims. */
    boolean isClear(int y) {
        return wide.isZero(y / cell - 1, y / cell + 2);
    }

    /** Writes, for row y of the frame, how much of each pixel to replace: with the ghosts' rims, and without. */
    void shares(int y, float[] withRims, float[] without) {
        wide.enlargeRow(y, cell, withRims);
        tight.enlargeRow(y, cell, without);
    }
}
