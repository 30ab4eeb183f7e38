package dev.exposurefusion.metrics.internal.score;

import java.util.Arrays;

/** 1 where texture is lost, 0 where it is kept, NaN where there is none. The planes are the frames, then the result. */
public final class TextureLoss implements LocalScore {
    public static final int MARGIN = 3;
    private static final int SIDE = 2 * MARGIN + 1;

    /** The scatter of a window whose deviation is 6 levels. */
    private static final double TEXTURED = 6 * 6 * SIDE * SIDE;

    private final BoxWindow[] boxes;

    public TextureLoss(int frames, int width) {
        boxes = new BoxWindow[frames + 1];
        Arrays.setAll(boxes, k -> new BoxWindow(SIDE, width));
    }

    @Override
    public void scoreRow(double[][][] window, double[] out) {
        int result = boxes.length - 1;
        Arrays.fill(out, 0);
        for (int k = 0; k < result; k++) {
            boxes[k].moveTo(window[k]);
            double[] scatter = boxes[k].scatter;
            for (int x = 0; x < out.length; x++) {
                out[x] = Math.max(out[x], scatter[x]);
            }
        }
        boxes[result].moveTo(window[result]);
        for (int x = 0; x < out.length; x++) {
            // A third of the deviation is a ninth of the scatter.
            out[x] = out[x] < TEXTURED ? Double.NaN : 9 * boxes[result].scatter[x] < out[x] ? 1 : 0;
        }
    }
}
