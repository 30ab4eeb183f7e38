package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The frames of a job, which have passed the limits and may not have been decoded yet. */
interface Source extends AutoCloseable {
    static Source open(Inputs inputs, ReadOptions options) {
        return inputs.pictures().isEmpty()
                ? new FileSource(inputs, options)
                : new ImageListSource(inputs.pictures(), options);
    }

    /**
     * What is known of a frame before it is read.
     *
     * @param pixels its own, however large the canvas that it lies on
     */
    record Header(
            String name,
            long pixels,
            int channels,
            SampleType sampleType,
            Metadata metadata,
            @Nullable ImageDescription file) {
        boolean isIn(Predicate<ImageFormat> formats) {
            return file != null && formats.test(file.format());
        }
    }

    List<Header> headers();

    int width();

    int height();

    boolean areLayers();

    /** Returns the memory of reading all the frames, with their sides divided by a power of two. */
    MemoryEstimate memory(int reduction);

    /** Returns the memory of frames that the caller holds, which is not freed when they are replaced. */
    long bytesHeldByCaller();

    List<Image> read(int reduction, DoubleConsumer progress);

    /** Returns a reader of single frames, if that would save memory and they are alike. */
    Optional<IntFunction<Image>> inTurn();

    List<String> warnings();

    @Override
    void close();

    default List<Metadata> metadata() {
        return headers().stream().map(Header::metadata).toList();
    }

    default long pixels(int reduction) {
        return (long) Resampling.reduced(width(), reduction) * Resampling.reduced(height(), reduction);
    }

    default SampleType deepest() {
        return Collections.max(headers().stream().map(Header::sampleType).toList());
    }

    /** Tells whether the frames fill most of their canvas, on average. */
    default boolean overlap() {
        return 2 * headers().stream().mapToDouble(Header::pixels).average().orElseThrow() > (double) width() * height();
    }
}
