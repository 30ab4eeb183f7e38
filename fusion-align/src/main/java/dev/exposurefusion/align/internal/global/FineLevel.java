package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.align.internal.Level;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.ToneCurve;
import java.util.Arrays;

/** A level that is too large to keep, and is read from the frame where a patch needs it. One thread's. */
final class FineLevel implements Level {
    private final Channels source;
    private final ToneCurve[] curves;
    private final int step;
    private final float[] row;
    private final float[] sum;

    /** Each channel is toned before anything is averaged, since each clips by itself. */
    FineLevel(Channels source, ToneCurve[] curves, int step) {
        this.source = source;
        this.curves = curves;
        this.step = step;
        this.row = new float[source.image.width()];
        this.sum = new float[row.length];
    }

    @Override
    public int width() {
        return source.image.width() / step;
    }

    @Override
    public int height() {
        return source.image.height() / step;
    }

    @Override
    public int step() {
        return step;
    }

    @Override
    public void read(int x, int y, int length, float[] out, int offset) {
        int span = length * step;
        Arrays.fill(sum, 0, span, 0);
        for (int from = y * step; from < (y + 1) * step; from++) {
            for (int c = 0; c < source.count; c++) {
                source.read(c, x * step, from, span, row);
                addToned(curves[c], span);
            }
            source.hideMasked(x * step, from, span, sum, row);
        }
        Thumbnail.sumBlocks(sum, step, 1f / (step * step * source.count), out, offset, length);
    }

    private void addToned(ToneCurve curve, int span) {
        for (int i = 0; i < span; i++) {
            sum[i] += curve.apply(row[i]);
        }
    }
}
