package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A bracket whose headers have passed the limits, and whose frames can be read any number of times. It holds no file open. */
interface FrameSource {
    /**
     * What is known of a frame before it is read.
     *
     * @param pixels its own, however large the canvas that it lies on
     * @param file null for a picture in memory
     */
    record FrameHeader(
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

    List<FrameHeader> headers();

    int width();

    int height();

    boolean areLayers();

    /** Returns the memory of reading all the frames, with their sides divided by a power of two. */
    MemoryEstimate memory(int reduction);

    /** Returns the memory of frames that the caller holds, which is not freed when they are replaced. */
    long bytesHeldByCaller();

    List<Image> read(ReadOptions options, int reduction, Consumer<Warning> warnings);

    default int count() {
        return headers().size();
    }

    default List<Metadata> metadata() {
        return headers().stream().map(FrameHeader::metadata).toList();
    }

    default long pixels(int reduction) {
        return (long) Resampling.reduced(width(), reduction) * Resampling.reduced(height(), reduction);
    }

    default SampleType deepest() {
        return Collections.max(headers().stream().map(FrameHeader::sampleType).toList());
    }

    /** Tells whether the frames fill most of their canvas, on average. */
    default boolean fillMostOfCanvas() {
        return 2 * headers().stream().mapToDouble(FrameHeader::pixels).average().orElseThrow()
                > (double) width() * height();
    }
}
