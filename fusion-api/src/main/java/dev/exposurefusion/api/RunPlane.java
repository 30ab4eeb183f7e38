package dev.exposurefusion.api;

import java.util.Arrays;

/** A read-only 8-bit plane that is white along one run of each row and black elsewhere, and stores only the runs. */
final class RunPlane extends Plane {
    private final int width;
    private final int[] starts;
    private final int[] ends;

    RunPlane(int width, int[] starts, int[] ends) {
        this.width = width;
        this.starts = starts.clone();
        this.ends = ends.clone();
    }

    @Override
    SampleType type() {
        return SampleType.UINT8;
    }

    @Override
    long bytes() {
        return 2L * Integer.BYTES * starts.length;
    }

    @Override
    float get(int index) {
        return index % width >= starts[index / width] && index % width < ends[index / width] ? 1 : 0;
    }

    @Override
    void read(int from, float[] out, int offset, int count) {
        if (count > 0) {
            int start = offset + Math.min(Math.max(starts[from / width] - from % width, 0), count);
            int end = offset + Math.min(Math.max(ends[from / width] - from % width, 0), count);
            Arrays.fill(out, offset, start, 0);
            Arrays.fill(out, start, end, 1);
            Arrays.fill(out, end, offset + count, 0);
        }
    }

    @Override
    void read(int from, byte[] out, int offset, int count) {
        if (count > 0) {
            int start = offset + Math.min(Math.max(starts[from / width] - from % width, 0), count);
            int end = offset + Math.min(Math.max(ends[from / width] - from % width, 0), count);
            Arrays.fill(out, offset, offset + count, (byte) 0);
            Arrays.fill(out, start, end, (byte) 255);
        }
    }

    @Override
    Object array() {
        byte[] samples = new byte[width * starts.length];
        for (int y = 0; y < starts.length; y++) {
            Arrays.fill(samples, y * width + starts[y], y * width + ends[y], (byte) 255);
        }
        return samples;
    }
}
