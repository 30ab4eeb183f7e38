package dev.exposurefusion.core.internal.shared;

import java.util.Arrays;

/** Fills a row of offsets with a piecewise linear function, from left to right. A point to the left of the previous one is skipped. */
public final class Polyline {
    private final TapOffsets pass;
    private final float[] out;
    private int filled;
    private float lastX = -1e9f;
    private float lastValue = Float.NaN;

    Polyline(TapOffsets pass) {
        this.pass = pass;
        this.out = pass.flow;
    }

    public void lineTo(float x, float value) {
        if (x > lastX) {
            float slope = Float.isNaN(lastValue) ? 0 : (value - lastValue) / (x - lastX);
            int end = Math.min(out.length, (int) Math.floor((x - pass.positions[0]) / pass.group) + 1);
            for (int i = filled; i < end; i++) {
                out[i] = value + (pass.positions[i] - x) * slope;
            }
            filled = Math.max(filled, end);
            lastX = x;
            lastValue = value;
        }
    }

    void finish() {
        Arrays.fill(out, filled, out.length, lastValue);
    }
}
