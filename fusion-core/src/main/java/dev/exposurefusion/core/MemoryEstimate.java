package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.job.FusionJob;
import dev.exposurefusion.core.internal.job.MethodPlan;
import dev.exposurefusion.core.internal.job.WorkingMemory;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a job on one bracket holds at its peak: the frames, and beside them what its largest step needs.
 * Budgets reserve this figure, and {@link NotEnoughMemoryException} quotes it. Immutable.
 */
public final class MemoryEstimate {
    private final int width;
    private final int height;
    private final int frames;
    private final int masked;
    private final long frameBytes;
    private final long largestFrame;
    private final long stepBytes;

    private MemoryEstimate(
            int width, int height, int frames, int masked, long frameBytes, long largestFrame, long stepBytes) {
        this.width = width;
        this.height = height;
        this.frames = frames;
        this.masked = masked;
        this.frameBytes = frameBytes;
        this.largestFrame = largestFrame;
        this.stepBytes = stepBytes;
    }

    /** Returns the estimate for holding one or more frames of one size. */
    public static MemoryEstimate of(List<Image> frames) {
        return of(
                        frames.get(0).width(),
                        frames.get(0).height(),
                        frames.stream().mapToLong(Image::sizeInBytes).toArray())
                .withMasks((int) frames.stream()
                        .filter(frame -> frame.mask().isPresent())
                        .count());
    }

    /** Returns the estimate for holding frames that are yet to be read, from what each will take. */
    public static MemoryEstimate of(int width, int height, long... frameBytes) {
        LongSummaryStatistics sizes = Arrays.stream(frameBytes).summaryStatistics();
        return new MemoryEstimate(width, height, frameBytes.length, 0, sizes.getSum(), Math.max(0, sizes.getMax()), 0);
    }

    /** Returns a copy with a step that holds this many bytes beside the frames. */
    public MemoryEstimate withStep(long bytes) {
        return new MemoryEstimate(width, height, frames, masked, frameBytes, largestFrame, Math.max(stepBytes, bytes));
    }

    /** Returns a copy with a step that holds some of the frames twice, as alignment holds one. */
    public MemoryEstimate withCopies(int count) {
        return withStep(count * largestFrame);
    }

    /** Returns a copy in which at least this many frames have masks, as moved ones do. Call it before {@code Fusion.memoryFor}. */
    public MemoryEstimate withMasks(int count) {
        return new MemoryEstimate(width, height, frames, Math.max(masked, count), frameBytes, largestFrame, stepBytes);
    }

    /** Returns the number of frames. */
    public int frames() {
        return frames;
    }

    /** Returns the peak in bytes. A heap must be about a quarter larger, to leave the collector room. */
    public long bytes() {
        return frameBytes + stepBytes;
    }

    /** Returns the exception for when the heap cannot hold this. {@code work} is a word or two, such as "aligning". */
    public NotEnoughMemoryException exceeded(String work) {
        return new NotEnoughMemoryException(work + " on " + this, bytes());
    }

    /** Returns the frames in words, such as "3 frames of 6000 x 4000". */
    @Override
    public String toString() {
        return frames + (frames == 1 ? " frame of " : " frames of ") + width + " x " + height;
    }

    MemoryEstimate withFusion(MethodPlan plan, Wrap wrap, @Nullable SampleType type, int threads, long storedBytes) {
        long pixels = (long) width * height;
        // The mean number of frames over a pixel. A frame of less than a byte a pixel is a panorama's layer.
        double cover =
                largestFrame < pixels ? frameBytes / (4.0 * pixels) : (double) frameBytes / Math.max(1, largestFrame);

        long result = type == null ? Math.max(largestFrame, 3 * pixels) : 3 * pixels * type.bytes();
        int seenWidth = wrap == Wrap.NONE ? width : (int) (width * (1 + 2 * FusionJob.OVERLAP));
        long working = WorkingMemory.of(plan, seenWidth, height, frames, masked, cover, threads);
        return withStep(result + Math.max(working, storedBytes));
    }
}
