package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import java.util.OptionalInt;

/** Limits and settings for reading. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(500_000_000, 256, 0, -1, false);

    private final long maxPixels;
    private final int maxFrames;
    private final int threads;
    private final int reference;
    private final boolean cmykProfile;

    private ReadOptions(long maxPixels, int maxFrames, int threads, int reference, boolean cmykProfile) {
        this.maxPixels = maxPixels;
        this.maxFrames = maxFrames;
        this.threads = threads;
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
        return new ReadOptions(maxPixels, maxFrames, threads, reference, cmykProfile);
    }

    /** Returns a copy that refuses a bracket of more frames than this. */
    public ReadOptions withMaxFrames(int maxFrames) {
        requirePositive("the limit on frames", maxFrames);
        return new ReadOptions(maxPixels, maxFrames, threads, reference, cmykProfile);
    }

    /** Returns a copy that decodes on this many threads, the caller's included. */
    public ReadOptions withThreads(int threads) {
        requirePositive("threads", threads);
        return new ReadOptions(maxPixels, maxFrames, threads, reference, cmykProfile);
    }

    /** Returns a copy that converts a bracket to the colour profile of the frame at this index, counted from 0. */
    public ReadOptions withReference(int index) {
        if (index < 0) {
            throw new ConfigurationException("the reference frame's index must be 0 or more, not " + index);
        }
        return new ReadOptions(maxPixels, maxFrames, threads, index, cmykProfile);
    }

    /**
     * Returns a copy that, if {@code cmykProfile} is true, turns CMYK into sRGB through the file's profile, as it would
     * print. By default the inks are multiplied, as ImageMagick does, which gives stronger colours.
     */
    public ReadOptions withCmykProfile(boolean cmykProfile) {
        return new ReadOptions(maxPixels, maxFrames, threads, reference, cmykProfile);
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
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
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
