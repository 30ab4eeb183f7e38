package dev.exposurefusion.io.internal.raw;

import java.util.List;

/**
 * The active area of a DNG's sensor.
 *
 * @param pattern the colours of a 2 x 2 mosaic by rows, 0 for red to 2 for blue; empty for any other sensor
 */
record Sensor(int width, int height, List<Integer> pattern) {}
