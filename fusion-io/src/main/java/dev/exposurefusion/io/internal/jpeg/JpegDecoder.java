package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.colour.CmykToRgb;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.RowSink;
import java.io.IOException;

/** Reads baseline and progressive JPEG: grey, YCbCr, RGB, CMYK and YCCK. */
public final class JpegDecoder extends Decoder {
    private final JpegStream stream;

    public JpegDecoder(SeekableInput source, String name) throws IOException {
        super(source);
        stream = new JpegStream(source, name);
        if (stream.components.length == 2) {
            throw UnsupportedFiles.unconvertible("JPEG files of two components");
        }
        int channels = Math.min(stream.components.length, 3);
        header = new Header(ImageFormat.JPEG, stream.width, stream.height, channels, SampleType.UINT8, stream.tags);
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
    public int ownReduction(int wanted) {
        return stream.components.length == 4 ? 1 : JpegRows.reduction(stream, wanted);
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        JpegRows rows = new JpegRows(stream, stream.isYCbCr(), reduction);
        DecodedImage decoded = new DecodedImage(header.reduced(reduction), options.execution());
        rows.decode(
                options.execution(),
                () -> stream.components.length == 4 ? new CmykSink(decoded.newWriter(), options) : decoded.newWriter());
        return decoded.finish();
    }

    private final class CmykSink implements RowSink {
        private final DecodedImage.RowWriter writer;
        private final byte[][] stored = new byte[4][header.width()];
        private final float[][] rows = new float[4][header.width()];
        private final CmykToRgb cmyk;

        CmykSink(DecodedImage.RowWriter writer, ReadOptions options) {
            this.cmyk = new CmykToRgb(header.tags().profileFor(4), header.width(), options);
            this.writer = writer;
        }

        @Override
        public byte[] bytes(int component) {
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
            cmyk.toRgb(rows);
            for (int c = 0; c < 3; c++) {
                writer.set(c, rows[c]);
            }
            writer.commit(y);
        }

        @Override
        public void flush() {
            writer.flush();
        }
    }
}
