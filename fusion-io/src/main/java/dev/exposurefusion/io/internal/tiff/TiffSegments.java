package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.Decompressor;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.jpeg.JpegRows;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.TiffField;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.PixelFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** The strips or tiles of a picture. A strip is treated as a tile as wide as the picture. */
final class TiffSegments {
    final boolean tiled;
    final int width;
    final int height;
    final int across;
    final int down;
    final int planes;

    private final SeekableInput source;
    private final Ifd tags;
    private final PixelFormat format;
    private final Header header;
    private final Compression compression;
    private final String name;
    private final boolean bitsReversed;
    private final boolean ycbcr;
    private final long shift;
    private final TiffField offsets;
    private final TiffField lengths;

    /** Also checks that the file can hold them all. */
    TiffSegments(SeekableInput source, String name, TiffPages.Page page, PixelFormat format, Header header)
            throws IOException {
        this.source = source;
        this.tags = page.directory();
        this.shift = page.shift();
        this.format = format;
        this.header = header;
        this.compression = Compression.of(tags.integer(Tag.COMPRESSION, 1), name);
        this.name = name;
        tiled = tags.has(Tag.TILE_WIDTH);
        width = tiled ? tags.integer(Tag.TILE_WIDTH, 0) : header.width();
        int rows = tags.integer(tiled ? Tag.TILE_HEIGHT : Tag.ROWS_PER_STRIP, 0);
        height = tiled ? rows : rows == 0 ? header.height() : Math.min(rows, header.height());
        if (width == 0
                || height == 0
                || (width < header.width() && (long) width * format.stride() * format.bits() % 8 != 0)) {
            throw BadFileException.corrupt("its tiles have no valid size");
        }
        across = (header.width() - 1) / width + 1;
        down = (header.height() - 1) / height + 1;
        planes = format.planar() ? format.samples() : 1;
        bitsReversed = tags.integer(Tag.FILL_ORDER, 1) == 2 && compression != Compression.JPEG;
        ycbcr = tags.integer(Tag.PHOTOMETRIC, 0) == TiffPixels.YCBCR;
        offsets = tags.field(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        lengths = tags.field(tags.has(Tag.TILE_LENGTHS) ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS);
        check();
    }

    /** Returns how many of a segment's rows lie within the picture. */
    int rows(int row) {
        return Math.min(height, header.height() - row * height);
    }

    long bandBytes() {
        return format.rowBytes(width) * across * rows(0);
    }

    Decompressor open(int plane, int row, int column, Lzw lzw) throws IOException {
        int index = (plane * down + row) * across + column;
        long offset = offsets.integer(index) + shift;
        long length = length(index);
        if (compression == Compression.JPEG) {
            return decodeJpeg(source.bytes(offset, length), rows(row));
        }
        if (compression == Compression.ZSTANDARD) {
            return Compression.unzstd(source.bytes(offset, length));
        }
        ByteReader in = bitsReversed ? reversed(source.bytes(offset, length)) : new ByteReader(source, offset, length);
        return switch (compression) {
            case DEFLATE -> new ZlibDecompressor(in::readSome);
            case PACKBITS -> Compression.unpackBits(in);
            case LZW -> lzw.open(in, rows(row) == height, !bitsReversed && Lzw.isOld(source.upTo(offset, 2)));
            default -> out -> in.read(out, 0, out.length);
        };
    }

    private long length(int index) {
        // Uncompressed files often state no length, or a wrong one.
        return compression == Compression.NONE ? needed(index) : lengths.integer(index);
    }

    private long needed(int index) {
        return format.rowBytes(width) * rows(index / across % down);
    }

    private void check() throws IOException {
        double bytes = (double) format.rowBytes(width) * across * header.height() * planes;
        if (bytes > (double) source.size() * compression.bestRatio) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
        if ((tiled ? bandBytes() : format.rowBytes(width)) > SeekableInput.LARGEST_ARRAY) {
            throw UnsupportedFiles.unsupported("TIFF files with such large tiles", name);
        }
        long count = (long) across * down * planes;
        if (offsets.count() < count || (lengths.count() < count && compression != Compression.NONE)) {
            throw BadFileException.corrupt("some of its strips or tiles are missing");
        }
        for (int i = 0; i < count; i++) {
            if (!source.has(offsets.integer(i) + shift, length(i))) {
                throw BadFileException.truncated();
            }
            long stated = i < lengths.count() && lengths.integer(i) > 0 ? lengths.integer(i) : length(i);
            if (offsets.integer(i) < 8 || needed(i) / compression.bestRatio > stated) {
                throw BadFileException.tooShortFor(header.width(), header.height());
            }
        }
    }

    private static ByteReader reversed(byte[] data) {
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) (Integer.reverse(data[i]) >>> 24);
        }
        return new ByteReader(SeekableInput.of(data), 0, data.length);
    }

    private Decompressor decodeJpeg(byte[] data, int rows) throws IOException {
        byte[] tables = tags.field(Tag.JPEG_TABLES).bytes();
        byte[] whole = data;
        if (tables.length > 4 && data.length > 2) {
            // The tables without their end marker, then the data without its start marker.
            whole = Arrays.copyOf(tables, tables.length + data.length - 4);
            System.arraycopy(data, 2, whole, tables.length - 2, data.length - 2);
        }
        Iterator<byte[]> next = List.of(JpegRows.decodeTile(whole, name, ycbcr, width, rows, format.stride()))
                .iterator();
        return out -> System.arraycopy(next.next(), 0, out, 0, out.length);
    }
}
