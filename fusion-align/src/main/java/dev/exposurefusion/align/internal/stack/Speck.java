package dev.exposurefusion.align.internal.stack;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;

/** A hot pixel or a grain of dust: a disc on the sensor, with nothing of it left on its rim. */
public record Speck(int x, int y, int radius) {
    static final int RIM_POINTS = 16;

    /** Fills its part of a row from the rim, whose nearest points count most. */
    void heal(Image frame, int channel, int line, float[] row) {
        float[] rim = new float[RIM_POINTS];
        int[] xs = new int[RIM_POINTS];
        int[] ys = new int[RIM_POINTS];
        for (int i = 0; i < RIM_POINTS; i++) {
            xs[i] = Math.min(Math.max(x + across(i, radius), 0), frame.width() - 1);
            ys[i] = Math.min(Math.max(y + down(i, radius), 0), frame.height() - 1);
            rim[i] = frame.sample(channel, xs[i], ys[i]);
        }
        int reach = (int) Math.sqrt(radius * radius - (line - y) * (line - y) - 1.0);
        for (int at = Math.max(0, x - reach); at <= Math.min(row.length - 1, x + reach); at++) {
            float sum = 0;
            float weights = 0;
            for (int i = 0; i < RIM_POINTS; i++) {
                float weight = 1 / (0.1f + (xs[i] - at) * (xs[i] - at) + (ys[i] - line) * (ys[i] - line));
                sum += weight * rim[i];
                weights += weight;
            }
            row[at] = sum / weights;
        }
    }

    /** Returns how far a movement takes the scene from under it, in pixels. */
    public double travel(Transform movement) {
        return Math.hypot(movement.mapX(x, y) - x, movement.mapY(x, y) - y);
    }

    static int across(int point, int radius) {
        return (int) Math.round(radius * Math.cos(2 * Math.PI * point / RIM_POINTS));
    }

    static int down(int point, int radius) {
        return (int) Math.round(radius * Math.sin(2 * Math.PI * point / RIM_POINTS));
    }
}
