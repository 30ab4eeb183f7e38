package dev.exposurefusion.io.internal.radiance;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads portable float maps: grey and colour, in either byte order. */
public final class PfmDecoder extends Decoder {
    private static final String GAP = "(?:\\s|#[^\n]*\n){1,64}+";
    private static final Pattern HEADER = Pattern.compile("P([Ff])" + GAP + "([1-9][0-9]{0,17})" + GAP
            + "([1-9][0-9]{0,17})" + GAP + "([-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?: *\r?\n|\\s)");

    private static final int BOTTOM_ROW_FIRST = 4;

    private final int start;

    /** Its sign gives the byte order. */
    private final float scale;

    public PfmDecoder(SeekableInput source) throws IOException {
        super(source);
        Matcher text = HEADER.matcher(source.text(0, 1024));
        scale = text.lookingAt() ? Float.parseFloat(text.group(4)) : 0;
        if (scale == 0 || Float.isInfinite(scale)) {
            throw BadFileException.corrupt("its header is not valid");
        }
        start = text.end();
        int width = RadianceDecoder.side(text.group(2));
        int height = RadianceDecoder.side(text.group(3));
        int channels = text.group(1).equals("F") ? 3 : 1;
        header = new Header(ImageFormat.PFM, width, height, channels, SampleType.FLOAT32)
                .withOrientation(BOTTOM_ROW_FIRST);
    }

    @Override
    public void checkLength() throws IOException {
        if (header.width() > 1 << 27 || !source.has(start, header.sizeInBytes())) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        int channels = header.channels();
        byte[] row = new byte[4 * channels * header.width()];
        FloatBuffer floats = ByteBuffer.wrap(row)
                .order(scale < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .asFloatBuffer();
        return DecodedImage.fromRows(header, options.execution(), (y, writer) -> {
            source.read(start + (long) y * row.length, row, 0, row.length);
            for (int c = 0; c < channels; c++) {
                float[] out = writer.floats(c);
                for (int x = 0; x < out.length; x++) {
                    out[x] = floats.get(x * channels + c) * Math.abs(scale);
                }
            }
        });
    }
}
