package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inputs that have passed the limits, and that have not been decoded yet. */
final class CheckedInputs implements AutoCloseable {
    private final List<Image> pictures;
    private final ReadOptions options;
    private final @Nullable OpenBracket files;

    CheckedInputs(Inputs inputs, ReadOptions options) {
        this.pictures = inputs.pictures();
        this.options = options;
        if (pictures.isEmpty()) {
            // A stream or an array may be a stranger's upload.
            boolean ownFiles = inputs.paths().size() == inputs.sources().size();
            files = OpenBracket.of(
                    inputs.sources(),
                    options.withConverters(options.converters().orElse(ownFiles)));
        } else {
            files = null;
            options.check(pictures);
        }
    }

    /** Returns what the headers say; nothing for pictures that are in memory. */
    List<ImageDescription> descriptions() {
        return files == null ? List.of() : files.descriptions();
    }

    SampleType deepest() {
        return Stream.concat(
                        pictures.stream().map(Image::sampleType),
                        descriptions().stream().map(ImageDescription::sampleType))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    MemoryEstimate memory() {
        return files == null ? MemoryEstimate.of(pictures) : files.memory();
    }

    /** Returns the memory of frames that the caller holds, which is not freed when they are replaced. */
    long bytesHeldByCaller() {
        return pictures.stream().mapToLong(Image::sizeInBytes).sum();
    }

    /** Returns a list that may be changed. */
    List<Image> read() {
        return new ArrayList<>(files == null ? ImageFiles.asBracket(pictures, options) : files.read());
    }

    List<String> warnings() {
        return files == null ? List.of() : files.warnings();
    }

    /** Tells whether the scale of the samples is beyond doubt. */
    boolean knowsWhite() {
        return options.whiteLevel().isPresent()
                || descriptions().stream()
                        .anyMatch(file -> file.format().needsConverter() || file.format() == ImageFormat.RADIANCE);
    }

    @Override
    public void close() {
        if (files != null) {
            files.close();
        }
    }
}
