package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.align.internal.PyramidLevel;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.ToneCurve;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.ImageAccess;
import java.util.Arrays;

/** A pyramid level that is too large to keep, and is computed from the frame only where a patch needs it. Not thread-safe. */
final class FineLevel extends PyramidLevel {
    private final ChannelReader source;
    private final ToneCurve[] curves;

    private final float[] row;
    private final float[] sum;
    private byte[] codes = new byte[0];

    /** Each channel goes through its curve before anything is averaged, since the channels clip separately. */
    FineLevel(ChannelReader source, ToneCurve[] curves, int step) {
        super(source.image.width() / step, source.image.height() / step, step);
        this.source = source;
        this.curves = curves;
        this.row = new float[source.image.width()];
        this.sum = new float[row.length];
    }

    @Override
    public void read(int x, int y, int columns, int rows, float[] out, int offset, int stride) {
        int span = columns * step;
        boolean bytes = source.image.sampleType() == SampleType.UINT8 && source.count == source.image.channels();
        if (bytes) {
            fetch(x * step, y * step, span, rows * step);
        }
        for (int j = 0; j < rows; j++) {
            Arrays.fill(sum, 0, span, 0);
            for (int line = j * step; line < (j + 1) * step; line++) {
                for (int c = 0; c < source.count; c++) {
                    if (bytes) {
                        curves[c].addTo(sum, codes, (line * source.count + c) * span, span);
                    } else {
                        source.read(c, x * step, y * step + line, span, row);
                        curves[c].addTo(sum, row, span);
                    }
                }
                source.hideMasked(x * step, y * step + line, span, sum, row);
            }
            Thumbnail.sumBlocks(sum, step, 1f / (step * step * source.count), out, offset + j * stride, columns);
        }
    }

    /** Each row is a cache miss. Reading them all before any other work lets the processor overlap the misses. */
    private void fetch(int x, int y, int span, int lines) {
        if (codes.length < lines * source.count * span) {
            codes = new byte[lines * source.count * span];
        }
        for (int i = 0; i < lines * source.count; i++) {
            ImageAccess.get()
                    .readSamples(source.image, i % source.count, x, y + i / source.count, span, codes, i * span);
        }
    }
}
