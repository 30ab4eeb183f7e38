package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.Deflation;
import dev.exposurefusion.io.internal.bytes.Lanes;
import dev.exposurefusion.io.internal.files.PendingFile;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.Field;
import dev.exposurefusion.io.internal.metadata.Labels;
import dev.exposurefusion.io.internal.pixels.Packer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes TIFF in strips that are compressed side by side, and BigTIFF if 4 GB might not be enough. */
public final class TiffEncoder {
    private static final long LARGEST_CLASSIC = 3_900_000_000L;

    private final Image image;
    private final Labels labels;
    private final SampleType depth;
    private final TiffCompression compression;
    private final ByteOrder order;
    private final int rowBytes;
    private final int rows;
    private final boolean big;
    private final boolean differences;
    private final byte[] xmp;
    private final long[] lengths;

    TiffEncoder(Image image, Labels labels, SampleType depth, TiffCompression compression, boolean big)
            throws IOException {
        this.compression = compression;
        this.image = image;
        this.labels = labels;
        this.depth = depth;
        order = labels.exif().order(); // A maker note cannot be turned to the other order.
        rowBytes = Packer.rowBytes(image, depth);
        rows = Math.max(1, Math.min(image.height(), Deflation.PIECE / rowBytes));
        this.big = big;
        // Too few programs read the predictor for floats.
        differences = depth != SampleType.FLOAT32
                && (compression == TiffCompression.DEFLATE || compression == TiffCompression.LZW);

        xmp = labels.xmpWithSettings(Integer.MAX_VALUE);
        lengths = new long[(image.height() + rows - 1) / rows];
    }

    public static void write(Image image, Labels labels, SampleType depth, WriteOptions options, OutputStream out)
            throws IOException {
        TiffCompression compression = options.compression();
        // LZW can make noise half as long again.
        boolean big = (long) Packer.rowBytes(image, depth) * image.height()
                > (compression == TiffCompression.LZW ? LARGEST_CLASSIC * 2 / 3 : LARGEST_CLASSIC);
        new TiffEncoder(image, labels, depth, compression, big).write(options, out);
    }

    void write(WriteOptions options, OutputStream out) throws IOException {
        Seal seal = new Seal(options.seal().orElse(""));
        byte[] blank = start(0);
        // The directory comes first but holds the strips' lengths. A file is patched; for a stream the strips wait.
        if (out instanceof PendingFile.Output file) {
            file.write(blank);
            compress(options.execution(), seal, (bytes, length) -> file.write(bytes, 0, length));
            file.rewriteStart(start(blank.length));
        } else {
            List<byte[]> strips = new ArrayList<>();
            compress(options.execution(), seal, (bytes, length) -> strips.add(Arrays.copyOf(bytes, length)));
            out.write(start(blank.length));
            for (byte[] strip : strips) {
                out.write(strip);
            }
        }
        if (options.seal().isPresent()) {
            seal.coverHead(start(blank.length));
            out.write(seal.text(0));
        }
    }

    private interface Strips {
        void add(byte[] bytes, int length) throws IOException;
    }

    private void compress(Execution execution, Seal seal, Strips strips) throws IOException {
        Lanes.inOrder(execution, lengths.length, () -> new Lanes.Worker() {
            private final Packer packer = new Packer(image, depth, order);
            private final byte[] packed = new byte[rows * rowBytes];
            private final StripCompressor compressor = StripCompressor.of(compression, rowBytes);
            private ByteBuffer compressed = ByteBuffer.allocate(0);

            @Override
            public void run(int strip) {
                int count = Math.min(rows, image.height() - strip * rows);
                for (int i = 0; i < count; i++) {
                    packer.pack(strip * rows + i, differences, packed, i * rowBytes);
                }
                compressed = compressor.compress(packed, count * rowBytes);
            }

            @Override
            public void after(int strip) throws IOException {
                lengths[strip] = compressed.limit();
                seal.cover(compressed.array(), compressed.limit());
                strips.add(compressed.array(), compressed.limit());
            }

            @Override
            public void end() {
                compressor.end();
            }
        });
    }

    private byte[] start(long firstStrip) {
        long[] offsets = new long[lengths.length];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = i == 0 ? firstStrip : offsets[i - 1] + lengths[i - 1];
        }
        int samples = Packer.samples(image);
        Map<Integer, Field> tags = new HashMap<>();
        tags.put(Tag.WIDTH, Field.of(order, Field.LONG, image.width()));
        tags.put(Tag.HEIGHT, Field.of(order, Field.LONG, image.height()));
        tags.put(Tag.BITS, shorts(samples, depth.bits()));
        tags.put(Tag.COMPRESSION, shorts(1, StripCompressor.code(compression)));
        tags.put(Tag.PHOTOMETRIC, shorts(1, image.channels() == 1 ? TiffPixels.GREY : TiffPixels.RGB));
        tags.put(Tag.STRIP_OFFSETS, Field.of(order, big ? Field.LONG8 : Field.LONG, offsets));
        tags.put(Tag.SAMPLES, shorts(1, samples));
        tags.put(Tag.ROWS_PER_STRIP, Field.of(order, Field.LONG, rows));
        tags.put(Tag.STRIP_LENGTHS, Field.of(order, Field.LONG, lengths));
        tags.put(Tag.PLANAR, shorts(1, 1));
        if (differences) {
            tags.put(Tag.PREDICTOR, shorts(1, Predictor.HORIZONTAL));
        } else if (depth == SampleType.FLOAT32) {
            tags.put(Tag.SAMPLE_FORMAT, shorts(samples, TiffPixels.FLOAT));
        }
        if (samples > image.channels()) {
            tags.put(Tag.EXTRA_SAMPLES, shorts(1, TiffPixels.UNASSOCIATED_ALPHA));
        }
        if (labels.profile().length > 0) {
            tags.put(Tag.PROFILE, new Field(Field.UNDEFINED, labels.profile(), order));
        }
        if (xmp.length > 0) {
            tags.put(Tag.XMP, new Field(Field.BYTE, xmp, order));
        }
        return labels.exif().toTiffStart(tags, big);
    }

    private Field shorts(int count, int value) {
        long[] values = new long[count];
        Arrays.fill(values, value);
        return Field.of(order, Field.SHORT, values);
    }
}
