package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.IoCall;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.folders.FolderListing;
import dev.exposurefusion.io.internal.reading.BracketReader;
import dev.exposurefusion.io.internal.reading.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;

/**
 * Reads and writes pictures.
 *
 * <p>The content decides an input's format, and pictures come back upright, with their alpha as a mask and their colour
 * profile and camera data as {@link Metadata}. A file or stream that fails throws {@link ImageFileException}, a picture
 * too large for the heap {@link NotEnoughMemoryException}, and a cancelled execution or interrupted thread
 * {@link CancellationException}.
 * Streams are never closed, and no program is started unless {@link ReadOptions#withConverters} allows it.
 */
public final class ImageFiles {
    private ImageFiles() {}

    /** Reads a file. */
    public static Image read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file within these limits. */
    public static Image read(Path file, ReadOptions options) {
        return read(ImageSource.of(file).open(options.execution()), options);
    }

    /** Reads a stream. */
    public static Image read(InputStream in) {
        return read(in, ReadOptions.defaults());
    }

    /** Reads a stream within these limits. */
    public static Image read(InputStream in, ReadOptions options) {
        return unnamed(read(in, "input", options));
    }

    /** Reads a stream within these limits, calling it {@code name} in errors and in its metadata. */
    public static Image read(InputStream in, String name, ReadOptions options) {
        return read(() -> SeekableInput.of(in, options.execution()::checkCancelled), name, options);
    }

    /** Reads the bytes of a file. */
    public static Image read(byte[] bytes) {
        return read(bytes, ReadOptions.defaults());
    }

    /** Reads the bytes of a file within these limits. */
    public static Image read(byte[] bytes, ReadOptions options) {
        return unnamed(read(() -> SeekableInput.of(bytes), "input", options));
    }

    private static Image read(IoCall<SeekableInput> opener, String name, ReadOptions options) {
        return read(InputFile.open(opener, name), options);
    }

    private static Image read(InputFile opened, ReadOptions options) {
        try (InputFile input = opened) {
            input.check(options);
            return new BracketReader(List.of(input), options)
                    .read(1, ImageFiles::log)
                    .get(0);
        }
    }

    private static Image unnamed(Image image) {
        return image.withMetadata(image.metadata().withName(null));
    }

    /** Reads a bracket, as {@link #readAll(List, ReadOptions)} does with the default options. */
    public static List<Image> readAll(List<Path> files) {
        return readAll(files, ReadOptions.defaults());
    }

    /**
     * Reads a bracket: checks every header, decodes the files in parallel, and does what {@link #asBracket} does.
     *
     * @throws InvalidInputException if there are no files or too many, or their pictures differ in size
     */
    public static List<Image> readAll(List<Path> files, ReadOptions options) {
        try (OpenBracket bracket = OpenBracket.of(
                files.stream().map(file -> ImageSource.of(file).firstPage()).toList(), options)) {
            List<Image> frames = bracket.read();
            bracket.warnings().forEach(ImageFiles::log);
            return frames;
        }
    }

    /**
     * Makes a bracket of pictures that were read one by one. Those whose colour profile differs from the reference
     * frame's are converted to it; the others keep their samples. Layers are {@linkplain Placement#onOneCanvas placed}.
     *
     * @throws InvalidInputException if there are no frames or too many, or they differ in size
     */
    public static List<Image> asBracket(List<Image> frames, ReadOptions options) {
        options.checkCount(frames.size());
        return BracketReader.assemble(frames, options);
    }

    /** Converts a picture from its colour profile to sRGB, for the web and for programs that ignore profiles. It then has sRGB's. */
    public static Image toSrgb(Image picture, Execution execution) {
        return Encoders.toSrgb(picture, picture.sampleType(), execution);
    }

    /**
     * Returns the picture as a file of this depth holds it. The wide gamut of a developed RAW file would band in 8 bits, so it is
     * compressed into sRGB.
     */
    public static Image withDepth(Image picture, SampleType depth, Execution execution) {
        return Encoders.inGamutOf(depth, picture, execution).convertTo(depth);
    }

    /** Tells whether {@link #withDepth} changes the colour space of such a picture for 8 bits. */
    public static boolean hasWideGamut(Metadata metadata) {
        return Primaries.areWide(metadata);
    }

    /** Returns the picture without the metadata that these options would leave out of a file. */
    public static Image withAllowedMetadata(Image picture, WriteOptions options) {
        return Encoders.withAllowedMetadata(picture, options);
    }

    /** Reads only a file's headers. */
    public static ImageDescription describe(Path file) {
        return ImageSource.of(file).describe();
    }

    /** Reads a stream as far as its headers reach, calling it {@code name}. */
    public static ImageDescription describe(InputStream in, String name) {
        return ImageSource.of(in, name).describe();
    }

    /**
     * Lists the pictures directly in a folder, by name, with {@code 2.jpg} before {@code 10.jpg}. Hidden files, sidecars
     * and other files that are not pictures are passed over, and so is a RAW or HEIC file beside a readable file of the
     * same name. One that stands alone is listed.
     */
    public static List<Path> list(Path folder) {
        return list(folder, false);
    }

    /** Does what {@link #list(Path)} does, but takes the RAW file of a pair if {@code preferRaw} is true. */
    public static List<Path> list(Path folder, boolean preferRaw) {
        return FolderListing.list(folder, preferRaw);
    }

    /** Does what {@link #list(Path)} does, by their names alone, for the files of a folder on another file system. */
    public static List<String> selectPictures(Collection<String> fileNames) {
        return FolderListing.oneOfEachPair(FolderListing.selectAll(fileNames, name -> name), name -> name, false);
    }

    /**
     * Checks, before the work starts, that {@link #write(Image, Path, WriteOptions)} can be expected to succeed and
     * would replace none of the inputs.
     *
     * @return the format that the file will have
     * @throws ConfigurationException if the extension cannot be written or cannot hold the depth
     * @see OutputFiles#check
     */
    public static ImageFormat checkOutput(Path file, WriteOptions options, Collection<Path> inputs) {
        OutputFiles.check(file, inputs);
        ImageFormat format = ImageFormat.forOutput(file.toString());
        options.depthFor(format, SampleType.UINT8);
        return format;
    }

    /** Writes a file in the format that its extension names, with the default options. */
    public static void write(Image image, Path file) {
        write(image, file, WriteOptions.defaults());
    }

    /** Writes a file in the format that its extension names. An old file is replaced whole, or else left as it was. */
    public static void write(Image image, Path file, WriteOptions options) {
        ImageFormat format = ImageFormat.forOutput(file.toString());
        SampleType depth = options.depthFor(format, image.sampleType());
        OutputFiles.write(file, out -> Encoders.write(image, format, depth, options, out));
    }

    /** Writes to a stream, and flushes it. */
    public static void write(Image image, OutputStream out, ImageFormat format, WriteOptions options) {
        try {
            Encoders.write(image, format, options.depthFor(format, image.sampleType()), options, out);
            out.flush();
        } catch (IOException e) {
            throw IoErrors.writing("the stream", e);
        }
    }

    /** Warnings are logged, because these methods return no report. */
    private static void log(String warning) {
        LoggerFactory.getLogger(ImageFiles.class).warn("{}", warning);
    }
}
