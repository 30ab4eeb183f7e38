package dev.exposurefusion.io.internal.radiance;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.metadata.Tags;
import dev.exposurefusion.io.internal.pixels.Canvas;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads portable float maps: grey and colour, in either byte order. */
public final class PfmDecoder implements Decoder {
    private static final String GAP = "(?:\\s|#[^\n]*\n){1,64}+";
    private static final Pattern HEADER = Pattern.compile("P([Ff])" + GAP + "([1-9][0-9]{0,17})" + GAP
            + "([1-9][0-9]{0,17})" + GAP + "([-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?: *\r?\n|\\s)");

    private static final int BOTTOM_ROW_FIRST = 4;

    private final Source source;
    private final Header header;
    private final int start;

    /** Its sign gives the byte order. */
    private final float scale;

    public PfmDecoder(Source source) throws IOException {
        this.source = source;
        Matcher text = HEADER.matcher(new String(source.upTo(0, 1024), StandardCharsets.ISO_8859_1));
        scale = text.lookingAt() ? Float.parseFloat(text.group(4)) : 0;
        if (scale == 0 || Float.isInfinite(scale)) {
            throw BadFileException.corrupt("its header is not valid");
        }
        start = text.end();
        header = new Header(
                ImageFormat.PFM,
                RadianceDecoder.side(text.group(2)),
                RadianceDecoder.side(text.group(3)),
                text.group(1).equals("F") ? 3 : 1,
                SampleType.FLOAT32,
                false,
                BOTTOM_ROW_FIRST,
                new Tags());
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public void checkLength() throws IOException {
        if (header.width() > 1 << 27 || !source.has(start, header.sizeInBytes())) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
    }

    @Override
    public long workingBytes() {
        return 0;
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        Canvas canvas = new Canvas(header, options.execution());
        Canvas.Pen pen = canvas.pen();
        int channels = header.channels();
        byte[] row = new byte[4 * channels * header.width()];
        FloatBuffer floats = ByteBuffer.wrap(row)
                .order(scale < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .asFloatBuffer();
        for (int y = 0; y < header.height(); y++) {
            source.read(start + (long) y * row.length, row, 0, row.length);
            for (int c = 0; c < channels; c++) {
                float[] out = pen.floats(c);
                for (int x = 0; x < out.length; x++) {
                    out[x] = floats.get(x * channels + c) * Math.abs(scale);
                }
            }
            pen.commit(y);
        }
        pen.flush();
        return canvas.finish();
    }
}
