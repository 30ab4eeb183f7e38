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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads HEIC, AVIF and JPEG XL. A program turns the pixels into a PNG; the camera data comes from the original. */
public final class PngConverterDecoder implements Decoder {
    private static final String OUTPUT = "out.png";
    private static final String HEIF_COMPRESSION = "--png-compression-level";

    private final ImageFormat format;
    private final Program program;
    private final Source source;
    private final String name;
    private @Nullable Header header;
    /** Null for JPEG XL. */
    private @Nullable HeifHeader heif;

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

        } else if (header == null) {
            heif = new HeifHeader(source);
            header = heif.header(format);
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
        header();
        if (heif != null) {
            heif.check(options);
        }
    }

    @Override
    public void checkLength() throws IOException {
        if (heif == null) {
            Box.requireWhole(source);
        } else {
            heif.requireAllData();
        }
    }

    @Override
    public long workingBytes() {
        return 0;
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        Header stated = header();
        HeifHeader boxes = heif;
        // Only some versions of avifdec crop and turn, so none is given the chance.
        boolean asStored = program == Program.AVIF;
        boolean turned = boxes == null || (!asStored && boxes.isTransformed());
        try (Workshop workshop = new Workshop(source, options)) {
            if (boxes != null) {
                boxes.simplify(workshop, asStored);
            }
            List<String> arguments = new ArrayList<>(speedOptions(workshop, options));
            arguments.addAll(List.of(Workshop.INPUT, OUTPUT));
            workshop.run(program, arguments);
            Image picture = workshop.decode(program, OUTPUT, converted -> {
                if (boxes == null) {
                    stated.tags()
                            .takeColoursOf(new PngDecoder(converted).header().tags());
                }
                return new PngDecoder(converted, turned ? 1 : stated.orientation());
            });
            return boxes != null && asStored ? boxes.cropped(picture) : picture;
        }
    }

    /** Compressing the PNG would take most of the time. */
    private List<String> speedOptions(Workshop workshop, ReadOptions options) throws IOException {
        if (program == Program.AVIF) {
            return List.of("--png-compress", "0", "--jobs", String.valueOf(options.threads()));
        }
        return program == Program.HEIF && workshop.offers(program, HEIF_COMPRESSION)
                ? List.of(HEIF_COMPRESSION, "0")
                : List.of();
    }
}
