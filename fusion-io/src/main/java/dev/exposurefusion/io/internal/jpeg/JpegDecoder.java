package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.colour.Inks;
import dev.exposurefusion.io.internal.files.Advice;
import dev.exposurefusion.io.internal.pixels.Canvas;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;

/** Reads baseline and progressive JPEG: grey, YCbCr, RGB, CMYK and YCCK. */
public final class JpegDecoder implements Decoder {
    private final Source source;
    private final JpegStream stream;
    private final Header header;

    public JpegDecoder(Source source, String name) throws IOException {
        this.source = source;
        stream = new JpegStream(source, name);
        if (stream.componentCount() == 2) {
            throw Advice.exotic("JPEG files of two components");
        }
        header = new Header(
                ImageFormat.JPEG,
                stream.width(),
                stream.height(),
                Math.min(stream.componentCount(), 3),
                SampleType.UINT8,
                false,
                stream.tags().exif().orientation(),
                stream.tags());
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public void checkLength() throws IOException {
        stream.checkLength();
    }

    @Override
    public long workingBytes() throws IOException {
        return source.size();
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        return decode(options, 1);
    }

    @Override
    public int ownReduction(int wanted) {
        return stream.componentCount() == 4 ? 1 : JpegRows.reduction(stream, wanted);
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        JpegRows rows = new JpegRows(stream, stream.isYCbCr(), reduction);
        Canvas canvas = new Canvas(header.reduced(reduction), options.execution());
        rows.decode(
                options.execution(),
                () -> stream.componentCount() == 4 ? new InkSink(canvas.pen(), options) : new PenSink(canvas.pen()));
        return canvas.finish();
    }

    private record PenSink(Canvas.Pen pen) implements JpegRows.Sink {
        @Override
        public byte[] row(int component) {
            return pen.bytes(component);
        }

        @Override
        public void commit(int y) {
            pen.commit(y);
        }

        @Override
        public void flush() {
            pen.flush();
        }
    }

    private final class InkSink implements JpegRows.Sink {
        private final Canvas.Pen pen;
        private final byte[][] stored = new byte[4][header.width()];
        private final float[][] rows = new float[4][header.width()];
        private final Inks inks;

        InkSink(Canvas.Pen pen, ReadOptions options) {
            this.inks = new Inks(header.tags().profileFor(4), header.width(), options);
            this.pen = pen;
        }

        @Override
        public byte[] row(int component) {
            return stored[component];
        }

        @Override
        public void commit(int y) {
            for (int c = 0; c < 4; c++) {
                // Adobe stores inks inverted, and inverts the first three once more on the way to YCCK.
                int flip = c < 3 && stream.isYCbCr() ? 0 : 0xFF;
                for (int x = 0; x < header.width(); x++) {
                    rows[c][x] = ((stored[c][x] & 0xFF) ^ flip) / 255f;
                }
            }
            inks.toRgb(rows);
            for (int c = 0; c < 3; c++) {
                pen.set(c, rows[c]);
            }
            pen.commit(y);
        }

        @Override
        public void flush() {
            pen.flush();
        }
    }
}
