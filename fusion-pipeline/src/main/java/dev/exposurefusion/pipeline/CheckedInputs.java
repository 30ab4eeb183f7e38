package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inputs that have passed the limits, and that have not been decoded yet. */
final class CheckedInputs implements AutoCloseable {
    private final List<Image> pictures;
    private final ReadOptions options;
    private final boolean layers;
    private final @Nullable OpenBracket files;

    CheckedInputs(Inputs inputs, ReadOptions options) {
        this.pictures = Placement.onOneCanvas(inputs.pictures(), options);
        this.layers = !pictures.equals(inputs.pictures());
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

    List<String> names() {
        return files == null
                ? IntStream.range(0, pictures.size())
                        .mapToObj(i -> Brackets.nameOf(pictures, i))
                        .toList()
                : files.descriptions().stream().map(ImageDescription::name).toList();
    }

    boolean areLayers() {
        return files == null ? layers : files.areLayers();
    }

    /** Tells whether the frames fill most of their canvas, on average. */
    boolean overlap() {
        double samples = files == null
                ? pictures.stream()
                        .mapToDouble(frame -> (double) frame.sizeInBytes()
                                / frame.channels()
                                / frame.sampleType().bytes())
                        .sum()
                : descriptions().stream()
                        .mapToDouble(file -> (double) file.width() * file.height())
                        .sum();
        return 2 * samples > (double) width() * height() * names().size();
    }

    int width() {
        return files == null ? pictures.get(0).width() : files.width();
    }

    int height() {
        return files == null ? pictures.get(0).height() : files.height();
    }

    /** Returns what tells where each frame lies. */
    List<Metadata> metadata() {
        return files == null
                ? pictures.stream().map(Image::metadata).toList()
                : files.descriptions().stream().map(ImageDescription::metadata).toList();
    }

    boolean canBeReadInTurn() {
        return files != null
                && !files.areLayers()
                && descriptions().stream()
                                .map(ImageDescription::channels)
                                .distinct()
                                .count()
                        == 1;
    }

    Image read(int index) {
        return Objects.requireNonNull(files).read(index);
    }

    /** Returns the memory of holding this many of the frames. */
    MemoryEstimate memoryOf(int count) {
        long[] sizes = new long[count];
        Arrays.fill(
                sizes,
                (long) width()
                        * height()
                        * descriptions().get(0).channels()
                        * deepest().bytes());
        return MemoryEstimate.of(width(), height(), sizes);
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
