package dev.exposurefusion.io;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.BracketReader;
import dev.exposurefusion.io.internal.Input;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Limits and settings for reading. Immutable. */
public final class ReadOptions {
    /** All that an execution takes. */
    static final int MOST_THREADS = 1024;

    private static final ReadOptions DEFAULTS = new ReadOptions(500_000_000, 256, null, -1, false);

    private final long maxPixels;
    private final int maxFrames;
    private final @Nullable Execution execution;
    private final int reference;
    private final boolean cmykProfile;

    private ReadOptions(
            long maxPixels, int maxFrames, @Nullable Execution execution, int reference, boolean cmykProfile) {
        this.maxPixels = maxPixels;
        this.maxFrames = maxFrames;
        this.execution = execution;
        this.reference = reference;
        this.cmykProfile = cmykProfile;
    }

    /** Returns the defaults: 500 megapixels a frame, 256 frames, every processor, the best exposed as reference. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a copy that refuses a frame of more pixels than this. */
    public ReadOptions withMaxPixels(long maxPixels) {
        requirePositive("the limit on pixels", maxPixels);
        return new ReadOptions(maxPixels, maxFrames, execution, reference, cmykProfile);
    }

    /** Returns a copy that refuses a bracket of more frames than this. */
    public ReadOptions withMaxFrames(int maxFrames) {
        requirePositive("the limit on frames", maxFrames);
        return new ReadOptions(maxPixels, maxFrames, execution, reference, cmykProfile);
    }

    /** Returns a copy that decodes on this many threads, the caller's included. */
    public ReadOptions withThreads(int threads) {
        requirePositive("threads", threads);
        return withExecution(execution().threads(Math.min(threads, MOST_THREADS)));
    }

    /** Returns a copy that runs on these threads, reports its progress there and is cancelled by it. */
    public ReadOptions withExecution(Execution execution) {
        return new ReadOptions(maxPixels, maxFrames, Objects.requireNonNull(execution), reference, cmykProfile);
    }

    /** Returns a copy that converts a bracket to the colour profile of the frame at this index, counted from 0. */
    public ReadOptions withReference(int index) {
        if (index < 0) {
            throw new ConfigurationException("the reference frame's index must be 0 or more, not " + index);
        }
        return new ReadOptions(maxPixels, maxFrames, execution, index, cmykProfile);
    }

    /**
     * Returns a copy that, if {@code cmykProfile} is true, turns CMYK into sRGB through the file's profile, as it would
     * print. By default the inks are multiplied, as ImageMagick does, which gives stronger colours.
     */
    public ReadOptions withCmykProfile(boolean cmykProfile) {
        return new ReadOptions(maxPixels, maxFrames, execution, reference, cmykProfile);
    }

    /**
     * Holds pictures that are in memory already to these limits, as files are held to them when they are read.
     *
     * @throws InvalidInputException if there are no frames or too many, or they are too large or differ in size
     */
    public void check(List<Image> frames) {
        BracketReader.checkCount(frames.size(), this);
        Brackets.requireSameSize(frames);
        Image first = frames.get(0);
        if ((long) first.width() * first.height() > maxPixels) {
            throw new InvalidInputException(
                    Brackets.nameOf(frames, 0) + ": " + Input.tooManyPixels(first.width(), first.height(), maxPixels));
        }
    }

    /** Returns the most pixels that a frame may have. */
    public long maxPixels() {
        return maxPixels;
    }

    /** Returns the most frames that a bracket may have. */
    public int maxFrames() {
        return maxFrames;
    }

    /** Returns the number of threads. */
    public int threads() {
        return execution().threads();
    }

    /** Returns how the work runs. */
    public Execution execution() {
        return execution == null ? Execution.standard() : execution;
    }

    /** Returns the index of the reference frame, or nothing if it is to be the best exposed. */
    public OptionalInt reference() {
        return reference < 0 ? OptionalInt.empty() : OptionalInt.of(reference);
    }

    /** Tells whether CMYK is converted through the file's profile. */
    public boolean cmykProfile() {
        return cmykProfile;
    }

    static void requirePositive(String what, long value) {
        if (value < 1) {
            throw new ConfigurationException(what + " must be 1 or more, not " + value);
        }
    }
}
