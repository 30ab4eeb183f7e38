package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.png.PngDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads HEIC, AVIF and JPEG XL. A converter turns the pixels into a PNG; the camera data comes from the original. */
public final class PngConverterDecoder extends Decoder {
    private static final String OUTPUT = "out.png";
    private static final String HEIF_COMPRESSION = "--png-compression-level";

    private final ImageFormat format;
    private final Converter converter;
    private final String name;
    /** Null for JPEG XL. */
    private @Nullable HeifHeader heif;

    public PngConverterDecoder(ImageFormat format, SeekableInput source, String name) {
        super(source);
        this.format = format;
        this.name = name;
        this.converter = format == ImageFormat.HEIC
                ? Converter.HEIF
                : format == ImageFormat.AVIF ? Converter.AVIF : Converter.JPEG_XL;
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
    public void checkAllowed(ReadOptions options) throws IOException {
        converter.checkAllowed(options, format.name().replace('_', ' ') + " files", UnsupportedFiles.fileAndPng(name));
        header();
        if (heif != null) {
            heif.check(options);
        }
    }

    @Override
    public void checkLength() throws IOException {
        if (heif == null) {
            IsoBox.requireWhole(source);
        } else {
            heif.items.requireAllData();
        }
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        Header stated = header();
        HeifHeader boxes = heif;
        stated.tags().noteConverted();
        // Only some versions of avifdec crop and rotate, so those steps are removed from its input and done here.
        boolean asStored = converter == Converter.AVIF;
        boolean turned = boxes == null || (!asStored && boxes.transformed);
        try (ConverterProcess process = new ConverterProcess(source, options)) {
            if (boxes != null) {
                boxes.simplify(process, asStored);
            }
            List<String> arguments = new ArrayList<>(speedOptions(process, options));
            arguments.addAll(List.of(ConverterProcess.INPUT, OUTPUT));
            process.run(converter, arguments);
            Image picture = process.decode(converter, OUTPUT, converted -> {
                PngDecoder png = new PngDecoder(converted, turned ? 1 : stated.orientation());
                if (boxes == null) {
                    stated.tags().takeColoursOf(png.header().tags());
                }
                return png;
            });
            return boxes != null && asStored ? boxes.cropped(picture) : picture;
        }
    }

    /** Compressing the PNG would take most of the time. */
    private List<String> speedOptions(ConverterProcess process, ReadOptions options) throws IOException {
        if (converter == Converter.AVIF) {
            return List.of("--png-compress", "0", "--jobs", String.valueOf(options.threads()));
        }
        return converter == Converter.HEIF && process.hasOption(converter, HEIF_COMPRESSION)
                ? List.of(HEIF_COMPRESSION, "0")
                : List.of();
    }
}
