package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.RunLengthEncoder;
import dev.exposurefusion.io.internal.bytes.ZlibCompressor;
import dev.exposurefusion.io.internal.files.IndexedFile;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.TiffField;
import dev.exposurefusion.io.internal.pixels.Packer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Writes TIFF in strips that are compressed in parallel, and BigTIFF if 4 GB might not be enough. */
public final class TiffEncoder {
    public static final long LARGEST_CLASSIC = 3_900_000_000L;

    private final Image image;
    private final OutputMetadata metadata;
    private final SampleType depth;
    private final TiffCompression compression;
    private final ByteOrder order;
    private final int rowBytes;
    private final int rows;
    private final boolean big;
    private final boolean differences;
    private final byte[] xmp;

    TiffEncoder(Image image, OutputMetadata metadata, SampleType depth, TiffCompression compression, boolean big)
            throws IOException {
        this.compression = compression;
        this.image = image;
        this.metadata = metadata;
        this.depth = depth;
        order = metadata.exif.order(); // A maker note's byte order cannot be changed.
        rowBytes = Packer.rowBytes(image, depth);
        rows = Math.max(1, Math.min(image.height(), ZlibCompressor.PIECE / rowBytes));
        this.big = big;
        // Too few programs read the predictor for floats.
        differences = depth != SampleType.FLOAT32
                && (compression == TiffCompression.DEFLATE || compression == TiffCompression.LZW);

        xmp = metadata.xmpWithSettings(Integer.MAX_VALUE);
    }

    public static void write(
            Image image, OutputMetadata metadata, SampleType depth, WriteOptions options, OutputStream out)
            throws IOException {
        TiffCompression compression = options.compression();
        // LZW can expand noise by half.
        boolean big = (long) Packer.rowBytes(image, depth) * image.height()
                > (compression == TiffCompression.LZW ? LARGEST_CLASSIC * 2 / 3 : LARGEST_CLASSIC);
        new TiffEncoder(image, metadata, depth, compression, big).write(options, out);
    }

    void write(WriteOptions options, OutputStream out) throws IOException {
        IndexedFile.write(this::start, Resampling.reduced(image.height(), rows), Strips::new, options, out);
    }

    private final class Strips implements IndexedFile.BlockCoder {
        private final Packer packer = new Packer(image, depth, order);
        private final byte[] packed = new byte[rows * rowBytes];
        private final ZlibCompressor compressor = new ZlibCompressor(true);
        private final LzwCompressor lzw = new LzwCompressor();

        @Override
        public ByteBuffer compress(int index) {
            int count = Math.min(rows, image.height() - index * rows);
            for (int y = 0; y < count; y++) {
                packer.pack(index * rows + y, differences, packed, y * rowBytes);
            }
            int length = count * rowBytes;
            return switch (compression) {
                case NONE -> ByteBuffer.wrap(packed, 0, length);
                case PACKBITS -> packBits(packed, length);
                case LZW -> lzw.compress(packed, length);
                case DEFLATE -> compressor.compress(packed, length, true);
            };
        }

        @Override
        public void end() {
            compressor.end();
        }
    }

    /** TIFF 6.0, section 9. No run may cross the end of a row. */
    private ByteBuffer packBits(byte[] strip, int length) {
        ByteBuffer out = ByteBuffer.allocate(length + length / 128 + length / rowBytes + 1);
        for (int row = 0; row < length; row += rowBytes) {
            RunLengthEncoder.encode(strip, row, row + rowBytes, 128, count -> count < 0 ? count + 1 : count - 1, out);
        }
        return out.flip();
    }

    private byte[] start(long[] offsets, long[] lengths) {
        int samples = Packer.samples(image);
        Map<Integer, TiffField> tags = new HashMap<>();
        tags.put(Tag.WIDTH, TiffField.of(order, TiffField.LONG, image.width()));
        tags.put(Tag.HEIGHT, TiffField.of(order, TiffField.LONG, image.height()));
        tags.put(Tag.BITS, shorts(samples, depth.bits()));
        int code = switch (compression) {
            case NONE -> 1;
            case LZW -> 5;
            case DEFLATE -> 8;
            case PACKBITS -> 32773;
        };
        tags.put(Tag.COMPRESSION, shorts(1, code));
        tags.put(Tag.PHOTOMETRIC, shorts(1, image.channels() == 1 ? TiffPixels.GREY : TiffPixels.RGB));
        tags.put(Tag.STRIP_OFFSETS, TiffField.of(order, big ? TiffField.LONG8 : TiffField.LONG, offsets));
        tags.put(Tag.SAMPLES, shorts(1, samples));
        tags.put(Tag.ROWS_PER_STRIP, TiffField.of(order, TiffField.LONG, rows));
        tags.put(Tag.STRIP_LENGTHS, TiffField.of(order, TiffField.LONG, lengths));
        tags.put(Tag.PLANAR, shorts(1, 1));
        if (differences) {
            tags.put(Tag.PREDICTOR, shorts(1, Predictor.HORIZONTAL));
        } else if (depth == SampleType.FLOAT32) {
            tags.put(Tag.SAMPLE_FORMAT, shorts(samples, TiffPixels.FLOAT));
        }
        if (samples > image.channels()) {
            tags.put(Tag.EXTRA_SAMPLES, shorts(1, TiffPixels.UNASSOCIATED_ALPHA));
        }
        if (metadata.profile.length > 0) {
            tags.put(Tag.PROFILE, new TiffField(TiffField.UNDEFINED, metadata.profile, order));
        }
        if (xmp.length > 0) {
            tags.put(Tag.XMP, new TiffField(TiffField.BYTE, xmp, order));
        }
        return metadata.exif.toTiffStart(tags, big);
    }

    private TiffField shorts(int count, int value) {
        long[] values = new long[count];
        Arrays.fill(values, value);
        return TiffField.of(order, TiffField.SHORT, values);
    }
}
