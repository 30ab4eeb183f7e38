package dev.exposurefusion.api;

import java.util.Arrays;

/** A read-only plane that shows another at an offset. Around it is black, or to its left and right the same again. */
final class ViewPlane extends Plane {
    private final Plane source;
    private final PlaneSize inner;
    private final PlaneSize outer;
    private final int left;
    private final int top;
    private final boolean repeats;

    record PlaneSize(int width, int height) {}

    /** Receives a stretch of a row that the source holds. */
    private interface SpanCopy {
        void copy(int sourceIndex, int offset, int length);
    }

    ViewPlane(Plane source, PlaneSize inner, PlaneSize outer, int left, int top, boolean repeats) {
        this.source = source;
        this.inner = inner;
        this.outer = outer;
        this.left = left;
        this.top = top;
        this.repeats = repeats;
    }

    @Override
    float get(int index) {
        int x = column(index % outer.width);
        int y = index / outer.width - top;
        return x >= 0 && x < inner.width && y >= 0 && y < inner.height ? source.get(y * inner.width + x) : 0;
    }

    @Override
    void read(int from, float[] out, int offset, int count) {
        if (!repeats) {
            Arrays.fill(out, offset, offset + count, 0);
        }
        runs(from, count, (index, at, length) -> source.read(index, out, offset + at, length));
    }

    @Override
    void read(int from, byte[] out, int offset, int count) {
        Arrays.fill(out, offset, offset + count, (byte) 0);
        runs(from, count, (index, at, length) -> source.read(index, out, offset + at, length));
    }

    @Override
    long bytes() {
        return source.bytes();
    }

    @Override
    SampleType type() {
        return source.type();
    }

    @Override
    Object array() {
        Plane whole = allocate(type(), outer.width * outer.height);
        float[] row = new float[outer.width];
        for (int y = 0; y < outer.height; y++) {
            read(y * outer.width, row, 0, row.length);
            whole.write(y * outer.width, row, row.length);
        }
        return whole.array();
    }

    private int column(int x) {
        return repeats ? Math.floorMod(x - left, inner.width) : x - left;
    }

    private void runs(int from, int count, SpanCopy run) {
        int y = from / outer.width - top;
        int start = from % outer.width;
        int done = Math.max(0, -column(start));
        while (y >= 0 && y < inner.height && done < count && column(start + done) < inner.width) {
            int x = column(start + done);
            int length = Math.min(count - done, inner.width - x);
            run.copy(y * inner.width + x, done, length);
            done += length;
        }
    }
}
