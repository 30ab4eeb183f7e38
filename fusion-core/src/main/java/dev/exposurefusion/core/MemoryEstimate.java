package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.internal.engine.FrameGroups;
import dev.exposurefusion.core.internal.job.Job;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * The memory that a job on one bracket holds at its peak: the frames, and beside them what its hungriest step needs.
 * Budgets reserve this figure, and {@link NotEnoughMemoryException} quotes it. Immutable.
 */
public final class MemoryEstimate {
    /** What each frame that is being blended has in flight on each thread. */
    private static final int ROWS_A_FRAME = 120;

    /** A remapper's frames cannot be counted before it runs. The built-in ones make about this many of each. */
    private static final int REMAPPED_FRAMES = 4;

    private final int width;
    private final int height;
    private final int frames;
    private final long frameBytes;
    private final long largestFrame;
    private final long stepBytes;

    private MemoryEstimate(int width, int height, int frames, long frameBytes, long largestFrame, long stepBytes) {
        this.width = width;
        this.height = height;
        this.frames = frames;
        this.frameBytes = frameBytes;
        this.largestFrame = largestFrame;
        this.stepBytes = stepBytes;
    }

    /** Returns the estimate for holding one or more frames of one size. */
    public static MemoryEstimate of(List<Image> frames) {
        return of(
                frames.get(0).width(),
                frames.get(0).height(),
                frames.stream().mapToLong(Image::sizeInBytes).toArray());
    }

    /** Returns the estimate for holding frames that are yet to be read, from what each will take. */
    public static MemoryEstimate of(int width, int height, long... frameBytes) {
        LongSummaryStatistics sizes = Arrays.stream(frameBytes).summaryStatistics();
        return new MemoryEstimate(width, height, frameBytes.length, sizes.getSum(), Math.max(0, sizes.getMax()), 0);
    }

    /** Returns a copy with a step that holds this many bytes beside the frames. */
    public MemoryEstimate withStep(long bytes) {
        return new MemoryEstimate(width, height, frames, frameBytes, largestFrame, Math.max(stepBytes, bytes));
    }

    /** Returns a copy with a step that holds some of the frames twice, as alignment holds one. */
    public MemoryEstimate withCopies(int count) {
        return withStep(count * largestFrame);
    }

    /** Returns a copy with the step of fusing the frames by this method, on its threads and to its sample type. */
    public MemoryEstimate withFusion(Fusion fusion) {
        return fusing(fusion, 0, 0);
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

    /** A job that has begun knows how many frames it blends and what it tried to store; before that both are 0. */
    MemoryEstimate fusing(Fusion fusion, int blendedFrames, long storedBytes) {
        long pixels = (long) width * height;
        int blended =
                blendedFrames > 0 ? blendedFrames : frames * (fusion.plan().remaps() ? REMAPPED_FRAMES : 1);
        long result = fusion.sampleType().map(type -> 3 * pixels * type.bytes()).orElse(largestFrame);
        int perPixel = fusion.plan().workingBytesPerPixel()
                + (blended > FrameGroups.MOST_AT_ONCE ? FrameGroups.BYTES_PER_PIXEL : 0);
        long rows =
                (long) Math.min(blended, FrameGroups.MOST_AT_ONCE) * Math.min(height, ROWS_A_FRAME * fusion.threads());
        double widening = fusion.wrap() == Wrap.NONE ? 1 : 1 + 2 * Job.OVERLAP;
        return withStep(result
                + Math.max((long) (widening * pixels * perPixel), storedBytes)
                + (long) (widening * rows * width * Float.BYTES));
    }
}
