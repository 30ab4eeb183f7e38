package dev.exposurefusion.align.internal.stack;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;

/** A hot pixel or a speck of dust: a disc on the sensor, whose surrounding ring is clean. */
public record SensorDefect(int x, int y, int radius) {
    static final int RING_POINTS = 16;

    /** Fills its part of a row from the ring, by inverse-distance weighting. */
    void heal(Image frame, int channel, int line, float[] row) {
        float[] ring = new float[RING_POINTS];
        int[] xs = new int[RING_POINTS];
        int[] ys = new int[RING_POINTS];
        for (int i = 0; i < RING_POINTS; i++) {
            xs[i] = Math.min(Math.max(x + across(i, radius), 0), frame.width() - 1);
            ys[i] = Math.min(Math.max(y + down(i, radius), 0), frame.height() - 1);
            ring[i] = frame.sample(channel, xs[i], ys[i]);
        }
        int reach = (int) Math.sqrt(radius * radius - (line - y) * (line - y) - 1.0);
        for (int at = Math.max(0, x - reach); at <= Math.min(row.length - 1, x + reach); at++) {
            float sum = 0;
            float weights = 0;
            for (int i = 0; i < RING_POINTS; i++) {
                float weight = 1 / (0.1f + (xs[i] - at) * (xs[i] - at) + (ys[i] - line) * (ys[i] - line));
                sum += weight * ring[i];
                weights += weight;
            }
            row[at] = sum / weights;
        }
    }

    /** Returns how far a transform moves the scene at this position, in pixels. */
    public double travel(Transform movement) {
        return Math.hypot(movement.mapX(x, y) - x, movement.mapY(x, y) - y);
    }

    static int across(int point, int radius) {
        return (int) Math.round(radius * Math.cos(2 * Math.PI * point / RING_POINTS));
    }

    static int down(int point, int radius) {
        return (int) Math.round(radius * Math.sin(2 * Math.PI * point / RING_POINTS));
    }
}
