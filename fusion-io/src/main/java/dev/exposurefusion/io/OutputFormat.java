package dev.exposurefusion.io;

import static dev.exposurefusion.api.SampleType.FLOAT32;
import static dev.exposurefusion.api.SampleType.UINT16;
import static dev.exposurefusion.api.SampleType.UINT8;
import static dev.exposurefusion.io.OutputFormat.Content.GAIN_MAP;
import static dev.exposurefusion.io.OutputFormat.Content.LINEAR_LIGHT;
import static dev.exposurefusion.io.OutputFormat.Content.PICTURE;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.files.FileNames;
import dev.exposurefusion.io.internal.jpeg.GainMapJpeg;
import dev.exposurefusion.io.internal.jpeg.JpegEncoder;
import dev.exposurefusion.io.internal.metadata.Labels;
import dev.exposurefusion.io.internal.metadata.PrivateData;
import dev.exposurefusion.io.internal.png.PngEncoder;
import dev.exposurefusion.io.internal.radiance.RadianceEncoder;
import dev.exposurefusion.io.internal.tiff.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that are written, each named as its {@link ImageFormat} is. Messages list them in this order. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum OutputFormat {
    JPEG(List.of("jpg", "jpeg", "jpe", "jfif"), List.of(UINT8), PICTURE, GAIN_MAP) {
        @Override
        void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
            if (options.gainMap().isPresent()) {
                GainMapJpeg.write(image, options.gainMap().get(), options.headroom(), options, out);
            } else {
                JpegEncoder.write(image, labels(image), options, out);
            }
        }
    },
    PNG(List.of("png"), List.of(UINT8, UINT16), PICTURE) {
        @Override
        void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
            PngEncoder.write(image, labels(image), depth, options, out);
        }
    },
    RADIANCE(List.of("hdr", "pic", "rgbe"), List.of(FLOAT32), LINEAR_LIGHT) {
        @Override
        void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
            RadianceEncoder.writeRgbe(image, labels(image), options, out);
        }
    },
    PFM(List.of("pfm"), List.of(FLOAT32), LINEAR_LIGHT) {
        @Override
        void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
            RadianceEncoder.writePfm(image, options, out);
        }
    },
    TIFF(List.of("tif", "tiff"), List.of(UINT8, UINT16, FLOAT32), PICTURE, LINEAR_LIGHT) {
        @Override
        void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
            TiffEncoder.write(image, labels(image), depth, options, out);
        }
    };

    /** What a file can hold. */
    enum Content {
        PICTURE,
        LINEAR_LIGHT,
        GAIN_MAP
    }

    /** The usual one first. */
    final List<String> suffixes;

    /** The shallowest first. */
    final List<SampleType> depths;

    private final List<Content> contents;

    OutputFormat(List<String> suffixes, List<SampleType> depths, Content... contents) {
        this.suffixes = suffixes;
        this.depths = depths;
        this.contents = List.of(contents);
    }

    abstract void encode(Image image, SampleType depth, WriteOptions options, OutputStream out) throws IOException;

    static Stream<OutputFormat> holding(Content content) {
        return Stream.of(values()).filter(format -> format.holds(content));
    }

    static Optional<OutputFormat> forName(String fileName, Content content) {
        return holding(content)
                .filter(format -> format.suffixes.contains(FileNames.extension(fileName)))
                .findFirst();
    }

    /** Returns words such as "JPEG, PNG or TIFF". */
    static String names(Stream<OutputFormat> formats) {
        return choice(formats.map(OutputFormat::name).toList());
    }

    /** Returns words such as ".png or .tif". */
    static String endings(Stream<OutputFormat> formats) {
        return choice(formats.map(format -> "." + format.suffixes.get(0)).toList());
    }

    boolean holds(Content content) {
        return contents.contains(content);
    }

    ImageFormat imageFormat() {
        return ImageFormat.valueOf(name());
    }

    void write(Image picture, SampleType depth, WriteOptions options, OutputStream out) throws IOException {
        Image image = withAllowedMetadata(picture, options);
        if (options.alpha() && image.mask().isEmpty()) {
            image = image.withMask(Image.opaqueMask(image.width(), image.height()));
        }
        try {
            encode(image, depth, options, out);
        } catch (BadFileException refusal) {
            if (!refusal.isUnsupported()) {
                throw refusal;
            }
            throw new BadFileException(
                    Reason.UNSUPPORTED_FORMAT,
                    refusal.getMessage() + "; write a "
                            + endings(holding(PICTURE).filter(other -> other != this)) + " file");
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.of(List.of(image)).withCopies(1).exceeded("encoding");
        }
    }

    static Image withAllowedMetadata(Image picture, WriteOptions options) {
        Metadata all = picture.metadata();
        return picture.withMetadata(
                options.strip() ? all.stripped() : options.stripPrivate() ? PrivateData.removedFrom(all) : all);
    }

    Labels labels(Image image) {
        return new Labels(image, imageFormat());
    }

    private static String choice(List<String> words) {
        int last = words.size() - 1;
        return last == 0 ? words.get(0) : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
    }
}
