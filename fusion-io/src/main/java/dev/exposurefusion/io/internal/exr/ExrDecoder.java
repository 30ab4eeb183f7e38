package dev.exposurefusion.io.internal.exr;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.ShortFloats;
import dev.exposurefusion.io.internal.pixels.Unpacker;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the data window of an OpenEXR file. Of tiles at several resolutions it takes the largest. Lines are treated as wide tiles. */
public final class ExrDecoder extends Decoder {
    private static final List<String> COMPRESSIONS =
            List.of("NONE", "RLE", "ZIPS", "ZIP", "PIZ", "PXR24", "B44", "B44A", "DWAA", "DWAB");

    // By compression: the lines in a block, and the highest possible ratio.
    private static final int[] LINES = {1, 1, 1, 16, 32};
    private static final int[] BEST_RATIOS = {1, 64, ZlibDecompressor.BEST_RATIO, ZlibDecompressor.BEST_RATIO, 512};

    private static final int RLE = 1;
    private static final int PIZ = 4;
    private static final int LARGEST_BLOCK = 1 << 28;

    private final ExrHeader exr;
    private final int compression;
    private final int top;
    private final int tileWidth;
    private final int tileHeight;
    private final int across;
    private final int down;
    private final int pixelBytes;

    /** The channel for each plane of the picture, alpha last. */
    private final int[] planes;

    public ExrDecoder(SeekableInput source) throws IOException {
        super(source);
        exr = new ExrHeader(source);
        compression = exr.attribute("compression", 1).get() & 0xFF;
        if (compression >= LINES.length) {
            throw ExrHeader.unsupported(
                    (compression < COMPRESSIONS.size() ? COMPRESSIONS.get(compression) : "an unknown")
                            + " compression");
        }
        ByteBuffer window = exr.attribute("dataWindow", 16);
        top = window.getInt(4);
        long width = 1L + window.getInt(8) - window.getInt(0);
        long height = 1L + window.getInt(12) - top;
        tileWidth = (int) Math.min(width, exr.tiled ? exr.attribute("tiles", 9).getInt(0) : Integer.MAX_VALUE);
        tileHeight =
                (int) Math.min(height, exr.tiled ? exr.attribute("tiles", 9).getInt(4) : LINES[compression]);
        if (Math.min(Math.min(width, height), Math.min(tileWidth, tileHeight)) < 1
                || Math.max(width, height) > Integer.MAX_VALUE) {
            throw ExrHeader.invalid();
        }
        across = Resampling.reduced((int) width, tileWidth);
        down = Resampling.reduced((int) height, tileHeight);
        pixelBytes = exr.channels.stream().mapToInt(ExrHeader.Channel::bytes).sum();
        boolean colour = Stream.of("R", "G", "B").allMatch(name -> exr.indexOf(name) >= 0);
        if (!colour && exr.indexOf("Y") < 0) {
            throw ExrHeader.unsupported("neither the channels R, G and B nor Y");
        }
        planes = (colour ? Stream.of("R", "G", "B", "A") : Stream.of("Y", "A"))
                .mapToInt(exr::indexOf)
                .filter(index -> index >= 0)
                .toArray();
        header = new Header(ImageFormat.EXR, (int) width, (int) height, colour ? 3 : 1, SampleType.FLOAT32, tags())
                .withAlpha(exr.indexOf("A") >= 0);
    }

    private InputMetadata tags() throws BadFileException {
        InputMetadata tags = new InputMetadata();
        tags.addColours(DescribedColours.SRGB.linear());
        if (exr.has("chromaticities")) {
            ByteBuffer stated = exr.attribute("chromaticities", 32);
            // The file has white last.
            double[] points = IntStream.range(0, 8)
                    .mapToDouble(i -> stated.getFloat(4 * ((i + 6) % 8)))
                    .toArray();
            tags.addColours(DescribedColours.ofRadiance(points).orElseThrow(ExrHeader::invalid));
        }
        if (exr.has(ExrHeader.SETTINGS)) {
            tags.addSettings(new StoredSettings(StandardCharsets.US_ASCII
                    .decode(exr.attribute(ExrHeader.SETTINGS, 0))
                    .toString()));
        }
        return tags;
    }

    @Override
    public void checkLength() throws IOException {
        if ((double) header.pixels() * pixelBytes > (double) source.size() * BEST_RATIOS[compression]
                || !source.has(exr.end, 16L * across * down)) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        } else if (workingBytes() > LARGEST_BLOCK) {
            throw ExrHeader.unsupported("such large blocks");
        }
    }

    @Override
    public long workingBytes() {
        return (long)
                Math.min((double) header.width() * tileHeight * (pixelBytes + Float.BYTES * planes.length), 1L << 60);
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        DecodedImage decoded = new DecodedImage(header, options.execution());
        CodecBands.run(options.execution(), down, Math.max(1, 32 / tileHeight), () -> {
            DecodedImage.RowWriter writer = decoded.newWriter();
            float[][][] band = new float[tileHeight][planes.length][header.width()];
            return (from, to) -> {
                for (int row = from; row < to; row++) {
                    int lines = Math.min(tileHeight, header.height() - row * tileHeight);
                    for (int column = 0; column < across; column++) {
                        read(row, column, lines, band);
                    }
                    for (int y = 0; y < lines; y++) {
                        put(band[y], writer);
                        writer.commit(row * tileHeight + y);
                    }
                }
                writer.flush();
            };
        });
        return decoded.finish();
    }

    private void put(float[][] line, DecodedImage.RowWriter writer) {
        if (header.alpha()) {
            Unpacker.takeAlpha(line, header.channels(), true);
        }
        for (int plane = 0; plane < line.length; plane++) {
            writer.set(plane, line[plane]);
        }
    }

    private void read(int row, int column, int lines, float[][][] band) throws IOException {
        int left = column * tileWidth;
        int width = Math.min(tileWidth, header.width() - left);
        ByteBuffer block = ByteBuffer.wrap(block(row, column, width, lines)).order(ByteOrder.LITTLE_ENDIAN);
        for (int plane = 0; plane < planes.length; plane++) {
            ExrHeader.Channel channel = exr.channels.get(planes[plane]);
            int before = exr.channels.stream()
                    .limit(planes[plane])
                    .mapToInt(ExrHeader.Channel::bytes)
                    .sum();
            for (int y = 0; y < lines; y++) {
                float[] out = band[y][plane];
                block.position((y * pixelBytes + before) * width);
                for (int x = left; x < left + width; x++) {
                    out[x] = switch (channel.type()) {
                        case ExrHeader.HALF -> ShortFloats.fromHalf(block.getChar());
                        case ExrHeader.FLOAT -> block.getFloat();
                        default -> (float) Integer.toUnsignedLong(block.getInt());
                    };
                }
            }
        }
    }

    /** Returns a block's lines, each with its channels one after the other. */
    private byte[] block(int row, int column, int width, int lines) throws IOException {
        long offset = source.buffer(exr.end + 8L * ((long) row * across + column), 8, ByteOrder.LITTLE_ENDIAN)
                .getLong();
        ByteBuffer head = source.buffer(offset, exr.tiled ? 20 : 8, ByteOrder.LITTLE_ENDIAN);
        boolean placed = exr.tiled
                ? head.getInt() == column && head.getInt() == row && head.getLong() == 0
                : head.getInt() == top + row * tileHeight;
        int size = width * lines * pixelBytes;
        int stored = placed ? head.getInt() : -1;
        // A block that compression would not shrink is stored as it is.
        if (stored < 0 || stored > size || (stored < size && compression == 0)) {
            throw BadFileException.corrupt("one of its blocks is not valid");
        }
        byte[] data = source.bytes(offset + head.limit(), stored);
        try {
            return stored == size
                    ? data
                    : compression == PIZ
                            ? Piz.decode(data, exr.channels, width, lines)
                            : ExrBytes.restored(
                                    compression == RLE
                                            ? ExrBytes.withoutRuns(data, size)
                                            : ExrBytes.inflated(data, size));
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException damaged) {
            throw BadFileException.corrupt("its compressed data is damaged");
        }
    }
}
