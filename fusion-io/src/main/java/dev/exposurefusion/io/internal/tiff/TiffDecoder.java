package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.bytes.Decompressor;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.PixelFormat;
import dev.exposurefusion.io.internal.pixels.Unpacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads one picture of a TIFF. Strips are streamed a row at a time, and tiles a row of tiles at a time. */
public final class TiffDecoder extends Decoder {
    private static final int ROWS_PER_BAND = 64;

    private final String name;
    private final Ifd directory;
    private final Compression compression;
    private final PixelFormat format;
    private final int predictor;
    private final TiffPages.Page page;

    /** Reads the headers of the first full-size picture. */
    public TiffDecoder(SeekableInput source, String name) throws IOException {
        this(source, name, new TiffPages.Page(TiffPages.main(Ifd.first(source)), 0));
    }

    private TiffDecoder(SeekableInput source, String name, TiffPages.Page page) throws IOException {
        super(source);
        this.name = name;
        directory = page.directory();
        this.page = page;
        int width = directory.integer(Tag.WIDTH, 0);
        int height = directory.integer(Tag.HEIGHT, 0);
        if (width == 0 || height == 0) {
            throw BadFileException.corrupt("it does not give its size");
        }
        compression = Compression.of(directory.integer(Tag.COMPRESSION, 1), name);
        format = TiffPixels.of(directory, compression, name);
        boolean predicts = compression == Compression.LZW
                || compression == Compression.DEFLATE
                || compression == Compression.ZSTANDARD;
        predictor = predicts ? directory.integer(Tag.PREDICTOR, Predictor.NONE) : Predictor.NONE;
        if ((predictor > Predictor.FLOATING_POINT && !Predictor.WIDE_FLOATING_POINT.contains(predictor))
                || (predictor > Predictor.NONE && format.bits() % 8 != 0)) {
            throw UnsupportedFiles.unsupported("TIFF files with this predictor", name);
        }
        InputMetadata tags = new InputMetadata();
        // Metadata that a file stores only once is in its first directory.
        Ifd first = Ifd.first(source);
        tags.addExif(Exif.of(
                directory.has(Exif.MAKE) || Position.isStated(directory) || !first.has(Exif.MAKE) ? directory : first));
        for (Ifd holder : first.end() == directory.end() ? List.of(first) : List.of(directory, first)) {
            tags.addProfile(holder.field(Tag.PROFILE).bytes());
            TiffPages.addCatalogue(holder, tags);
        }
        if (format.coding() == PixelFormat.Coding.UNSIGNED
                && (format.model() == PixelFormat.Model.GREY || format.model() == PixelFormat.Model.RGB)) {
            tags.setRange(
                    Math.pow(2, format.bits()) - 1,
                    directory.integer(Tag.LARGEST_SAMPLE, first.integer(Tag.LARGEST_SAMPLE, 0)));
        }
        header = format.header(ImageFormat.TIFF, width, height, tags);
    }

    /** Reads the samples of a DNG's sensor as they are stored, without turning them. */
    public static TiffDecoder ofSensor(SeekableInput source, String name, Ifd directory) throws IOException {
        TiffDecoder decoder = new TiffDecoder(source, name, new TiffPages.Page(directory, 0));
        decoder.header = decoder.header.withOrientation(1).withAlpha(false);
        return decoder;
    }

    @Override
    public List<Decoder> pages(int most) throws IOException {
        List<Decoder> pages = new ArrayList<>();
        for (TiffPages.Page page : TiffPages.stack(directory, most, header.tags())) {
            pages.add(pages.isEmpty() ? this : new TiffDecoder(source, name, page));
        }
        return pages;
    }

    @Override
    public void checkLength() throws IOException {
        segments();
    }

    @Override
    public long workingBytes() throws IOException {
        TiffSegments segments = segments();
        return segments.tiled || compression == Compression.JPEG ? 2L * segments.planes * segments.bandBytes() : 0;
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        TiffSegments segments = segments();
        DecodedImage decoded = new DecodedImage(header, options.execution());
        CodecBands.run(
                options.execution(),
                segments.down,
                Math.max(1, ROWS_PER_BAND / segments.height),
                () -> new SegmentWorker(segments, new Unpacker(format, header, decoded, options), options.execution()));
        return decoded.finish();
    }

    private TiffSegments segments() throws IOException {
        return new TiffSegments(source, name, page, format, header);
    }

    private final class SegmentWorker implements CodecBands.Worker {
        private final TiffSegments segments;
        private final Unpacker unpacker;
        private final Execution execution;
        private final Lzw[] tables;
        private final byte[][] rows;
        private final byte[] spare;
        private final byte[][] band;

        SegmentWorker(TiffSegments segments, Unpacker unpacker, Execution execution) {
            this.execution = execution;
            this.segments = segments;
            this.unpacker = unpacker;
            tables = new Lzw[segments.planes];
            Arrays.setAll(tables, plane -> new Lzw());
            spare = new byte[(int) format.rowBytes(segments.width)];
            rows = new byte[segments.planes][spare.length];
            band = new byte[segments.planes][segments.across > 1 ? (int) segments.bandBytes() : 0];
        }

        @Override
        public void run(int from, int to) throws IOException {
            for (int row = from; row < to; row++) {
                for (int column = 0; column < segments.across; column++) {
                    read(row, column);
                }
                for (int y = 0; segments.across > 1 && y < segments.rows(row); y++) {
                    unpacker.put(band, y * segments.across * spare.length, row * segments.height + y);
                }
            }
            unpacker.flush();
        }

        private void read(int row, int column) throws IOException {
            List<Decompressor> planes = new ArrayList<>();
            try {
                for (int plane = 0; plane < segments.planes; plane++) {
                    planes.add(segments.open(plane, row, column, tables[plane]));
                }
                for (int y = 0; y < segments.rows(row); y++) {
                    for (int plane = 0; plane < segments.planes; plane++) {
                        planes.get(plane).read(rows[plane]);
                        Predictor.undo(predictor, format, rows[plane], spare);
                        if (segments.across > 1) {
                            int offset = (y * segments.across + column) * spare.length;
                            System.arraycopy(rows[plane], 0, band[plane], offset, spare.length);
                        }
                    }
                    if (segments.across == 1) {
                        unpacker.put(rows, 0, row * segments.height + y);
                    }
                }
                for (Decompressor plane : planes) {
                    plane.finish(execution);
                }
            } finally {
                planes.forEach(Decompressor::close);
            }
        }
    }
}
