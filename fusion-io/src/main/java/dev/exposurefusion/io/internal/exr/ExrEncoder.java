package dev.exposurefusion.io.internal.exr;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.ZlibCompressor;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.IndexedFile;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import dev.exposurefusion.io.internal.pixels.ShortFloats;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes OpenEXR in lines with ZIP compression. The samples are halves, or floats if one is too large for a half. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer here is the whole of its array.
public final class ExrEncoder implements IndexedFile.BlockCoder {
    private static final byte ZIP = 3;
    private static final int LINES = 16;

    private final Image image;
    private final String channels;
    private final boolean halves;
    private final float[] row;
    private final float[] alpha;
    private final ByteBuffer lines;
    private final byte[] predicted;
    private final ByteBuffer block;
    private final ZlibCompressor compressor = new ZlibCompressor(true);

    private ExrEncoder(Image image, String channels, boolean halves) {
        this.image = image;
        this.channels = channels;
        this.halves = halves;
        row = new float[image.width()];
        alpha = new float[image.width()];
        Arrays.fill(alpha, 1);
        lines = buffer(Math.multiplyExact(LINES * channels.length() * (halves ? 2 : 4), image.width()));
        predicted = new byte[lines.capacity()];
        block = buffer(8 + lines.capacity());
    }

    public static void write(Image radiance, OutputMetadata metadata, WriteOptions options, OutputStream out)
            throws IOException {
        // The format orders channels by name.
        String channels = (radiance.mask().isPresent() ? "A" : "") + (radiance.channels() == 1 ? "Y" : "BGR");
        boolean halves = SampleBounds.largestFinite(radiance) <= ShortFloats.LARGEST_HALF;
        byte[] header = header(radiance, channels, halves, metadata);
        IndexedFile.write(
                (offsets, lengths) -> {
                    ByteBuffer head =
                            buffer(header.length + Long.BYTES * offsets.length).put(header);
                    Arrays.stream(offsets).forEach(head::putLong);
                    return head.array();
                },
                Resampling.reduced(radiance.height(), LINES),
                () -> new ExrEncoder(radiance, channels, halves),
                options,
                out);
    }

    private static byte[] header(Image image, String channels, boolean halves, OutputMetadata metadata) {
        byte[] settings =
                metadata.settings.map(StoredSettings::ascii).orElse("").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out = buffer(1024 + settings.length).putInt(ExrHeader.MAGIC).putInt(2);
        attribute(out, "channels\0chlist", 18 * channels.length() + 1);
        channels.chars()
                .forEach(name -> out.putChar((char) name)
                        .putInt(halves ? ExrHeader.HALF : ExrHeader.FLOAT)
                        .putInt(0)
                        .putInt(1)
                        .putInt(1));
        out.put((byte) 0);
        attribute(out, "chromaticities\0chromaticities", 32);
        Matrix3 toXyz = DescribedColours.SRGB
                .adaptation()
                .inverse()
                .times(Primaries.SRGB)
                .times(Primaries.toSrgb(image.metadata()));
        for (double[] colour : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}}) {
            double[] xyz = toXyz.times(colour);
            out.putFloat((float) (xyz[0] / Arrays.stream(xyz).sum()))
                    .putFloat((float) (xyz[1] / Arrays.stream(xyz).sum()));
        }
        attribute(out, "compression\0compression", 1).put(ZIP);
        for (String window : List.of("dataWindow", "displayWindow")) {
            attribute(out, window + "\0box2i", 16)
                    .putLong(0)
                    .putInt(image.width() - 1)
                    .putInt(image.height() - 1);
        }
        attribute(out, "lineOrder\0lineOrder", 1).put((byte) 0);
        attribute(out, "pixelAspectRatio\0float", 4).putFloat(1);
        attribute(out, "screenWindowCenter\0v2f", 8).putLong(0);
        attribute(out, "screenWindowWidth\0float", 4).putFloat(1);
        if (settings.length > 0) {
            attribute(out, ExrHeader.SETTINGS + "\0string", settings.length).put(settings);
        }
        return Arrays.copyOf(out.array(), out.position() + 1);
    }

    private static ByteBuffer attribute(ByteBuffer out, String nameAndType, int length) {
        return out.put((nameAndType + "\0").getBytes(StandardCharsets.US_ASCII)).putInt(length);
    }

    private static ByteBuffer buffer(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public ByteBuffer compress(int index) {
        lines.clear();
        for (int y = index * LINES; y < Math.min((index + 1) * LINES, image.height()); y++) {
            for (int i = 0; i < channels.length(); i++) {
                if (channels.charAt(i) == 'A') {
                    image.mask().orElseThrow().readRow(0, y, alpha);
                    put(alpha);
                } else {
                    image.readRow(channels.length() - 1 - i, y, row);
                    RowMath.multiply(row, alpha, row); // The format premultiplies.
                    put(row);
                }
            }
        }
        ExrBytes.predicted(lines.array(), lines.position(), predicted);
        ByteBuffer zipped = compressor.compress(predicted, lines.position(), true);
        ByteBuffer data = zipped.limit() < lines.position() ? zipped : lines.flip();
        return block.clear()
                .putInt(index * LINES)
                .putInt(data.limit())
                .put(data)
                .flip();
    }

    private void put(float[] samples) {
        for (float value : samples) {
            if (halves) {
                lines.putChar((char) ShortFloats.toHalf(
                        Float.isNaN(value)
                                ? 0
                                : Math.max(-ShortFloats.LARGEST_HALF, Math.min(value, ShortFloats.LARGEST_HALF))));
            } else {
                lines.putFloat(value);
            }
        }
    }

    @Override
    public void end() {
        compressor.end();
    }
}
