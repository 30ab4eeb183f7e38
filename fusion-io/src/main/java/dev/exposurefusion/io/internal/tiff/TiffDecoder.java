package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Lanes;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Advice;
import dev.exposurefusion.io.internal.metadata.Directory;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.metadata.Tags;
import dev.exposurefusion.io.internal.pixels.Canvas;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.PixelFormat;
import dev.exposurefusion.io.internal.pixels.Unpacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads one picture of a TIFF. Strips are streamed a row at a time, and tiles a row of tiles at a time. */
public final class TiffDecoder implements Decoder {
    private static final int ROWS_IN_JOB = 64;

    private final Source source;
    private final String name;
    private final Directory directory;
    private final Compression compression;
    private final PixelFormat format;
    private final Header header;
    private final int predictor;

    private final long shift;

    /** Reads the headers of the first full-size picture. */
    public TiffDecoder(Source source, String name) throws IOException {
        this(source, name, new Pages.Page(Pages.main(Directory.first(source)), 0));
    }

    private TiffDecoder(Source source, String name, Pages.Page page) throws IOException {
        this.source = source;
        this.name = name;
        directory = page.directory();
        shift = page.shift();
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
        if (predictor > Predictor.FLOATING_POINT || (predictor > Predictor.NONE && format.bits() % 8 != 0)) {
            throw Advice.unsupported("TIFF files with this predictor", name);
        }
        Tags tags = new Tags();
        // What is said only once in a file is in its first directory.
        Directory first = Directory.first(source);
        tags.addExif(Exif.of(
                directory.has(Exif.MAKE) || Position.isStated(directory) || !first.has(Exif.MAKE) ? directory : first));
        for (Directory holder : first.end() == directory.end() ? List.of(first) : List.of(directory, first)) {
            tags.addProfile(holder.field(Tag.PROFILE).bytes());
            tags.addXmp(holder.field(Tag.XMP).bytes());
            tags.addIptc(holder.field(Tag.IPTC).bytes());
        }
        if (format.coding() == PixelFormat.Coding.UNSIGNED
                && (format.model() == PixelFormat.Model.GREY || format.model() == PixelFormat.Model.RGB)) {
            tags.setRange(
                    Math.pow(2, format.bits()) - 1,
                    directory.integer(Tag.LARGEST_SAMPLE, first.integer(Tag.LARGEST_SAMPLE, 0)));
        }
        header = format.header(ImageFormat.TIFF, width, height, tags);
    }

    @Override
    public List<Decoder> pages(int most) throws IOException {
        List<Decoder> pages = new ArrayList<>();
        for (Pages.Page page : Pages.stack(directory, most, header.tags())) {
            pages.add(pages.isEmpty() ? this : new TiffDecoder(source, name, page));
        }
        return pages;
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public void checkLength() throws IOException {
        segments();
    }

    @Override
    public long workingBytes() throws IOException {
        Segments segments = segments();
        return segments.tiled || compression == Compression.JPEG ? 2L * segments.planes * segments.bandBytes() : 0;
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        Segments segments = segments();
        Canvas canvas = new Canvas(header, options.execution());
        int inJob = Math.max(1, ROWS_IN_JOB / segments.height);
        Lanes.run(
                options.execution(),
                (segments.down - 1) / inJob + 1,
                () -> new Bands(segments, inJob, new Unpacker(format, header, canvas, options), options.execution()));
        return canvas.finish();
    }

    private Segments segments() throws IOException {
        return new Segments(source, new Pages.Page(directory, shift), format, header, compression, name);
    }

    private final class Bands implements Lanes.Worker {
        private final Segments segments;
        private final int inJob;
        private final Unpacker unpacker;
        private final Execution execution;
        private final Lzw[] tables;
        private final byte[][] rows;
        private final byte[] spare;
        private final byte[][] band;

        Bands(Segments segments, int inJob, Unpacker unpacker, Execution execution) {
            this.execution = execution;
            this.segments = segments;
            this.inJob = inJob;
            this.unpacker = unpacker;
            tables = new Lzw[segments.planes];
            Arrays.setAll(tables, plane -> new Lzw());
            spare = new byte[(int) format.rowBytes(segments.width)];
            rows = new byte[segments.planes][spare.length];
            band = new byte[segments.planes][segments.across > 1 ? (int) segments.bandBytes() : 0];
        }

        @Override
        public void run(int job) throws IOException {
            for (int row = job * inJob; row < Math.min(segments.down, (job + 1L) * inJob); row++) {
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
            List<Compression.Rows> planes = new ArrayList<>();
            try {
                for (int plane = 0; plane < segments.planes; plane++) {
                    planes.add(segments.open(plane, row, column, tables[plane]));
                }
                for (int y = 0; y < segments.rows(row); y++) {
                    for (int plane = 0; plane < segments.planes; plane++) {
                        planes.get(plane).read(rows[plane]);
                        Predictor.undo(predictor, format, rows[plane], spare);
                        if (segments.across > 1) {
                            System.arraycopy(
                                    rows[plane],
                                    0,
                                    band[plane],
                                    (y * segments.across + column) * spare.length,
                                    spare.length);
                        }
                    }
                    if (segments.across == 1) {
                        unpacker.put(rows, 0, row * segments.height + y);
                    }
                }
                for (Compression.Rows plane : planes) {
                    plane.finish(execution);
                }
            } finally {
                planes.forEach(Compression.Rows::close);
            }
        }
    }
}
