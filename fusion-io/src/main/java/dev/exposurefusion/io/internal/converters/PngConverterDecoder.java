package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Advice;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.png.PngDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads HEIC, AVIF and JPEG XL. A program turns the pixels into a PNG; the camera data comes from the original. */
public final class PngConverterDecoder implements Decoder {
    private final ImageFormat format;
    private final Program program;
    private final Source source;
    private final String name;
    private @Nullable Header header;
    /** Whether the program turns the picture upright. */
    private boolean turnsItself;

    public PngConverterDecoder(ImageFormat format, Source source, String name) {
        this.format = format;
        this.source = source;
        this.name = name;
        this.program =
                format == ImageFormat.HEIC ? Program.HEIF : format == ImageFormat.AVIF ? Program.AVIF : Program.JPEG_XL;
    }

    @Override
    public Header header() throws IOException {
        if (header == null && format == ImageFormat.JPEG_XL) {
            header = JpegXlHeader.read(source);
            turnsItself = true;
        } else if (header == null) {
            HeifHeader heif = new HeifHeader(source);
            header = heif.header(format);
            turnsItself = format == ImageFormat.HEIC && heif.isTransformed();
        }
        return header;
    }

    @Override
    public boolean knowsSize() {
        return false;
    }

    @Override
    public void checkAllowed(ReadOptions options) throws IOException {
        program.checkAllowed(options, format.name().replace('_', ' ') + " files", Advice.fileAndPng(name));
    }

    @Override
    public void checkLength() throws IOException {
        Box.requireWhole(source);
    }

    @Override
    public long workingBytes() {
        return 0;
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        try (Workshop workshop = new Workshop(source, options)) {
            List<String> arguments = new ArrayList<>(List.of(Workshop.INPUT, "out.png"));
            if (program == Program.AVIF) {
                arguments.addAll(0, List.of("--png-compress", "0", "--jobs", String.valueOf(options.threads())));
            }
            workshop.run(program, arguments);
            // Of a file with several pictures, heif-convert numbers each.
            Path png = Stream.of("out.png", "out-1.png")
                    .map(workshop::file)
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow(() -> Workshop.failure(program, "it wrote no picture"));
            try (Source converted = Source.of(png)) {
                Header written = new PngDecoder(converted).header();
                if (format == ImageFormat.JPEG_XL) {
                    header().tags().takeColoursOf(written.tags());
                }
                // Later versions of avifdec make a quarter turn themselves.
                boolean upright = turnsItself
                        || (Integer.signum(written.width() - written.height())
                                        == -Integer.signum(header().width() - header().height())
                                && written.width() != written.height());
                return workshop.decode(new PngDecoder(converted, upright ? 1 : header().orientation()));
            }
        }
    }
}
