package dev.exposurefusion.io;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.files.PixelLimit;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Limits and settings for reading. Immutable. */
public final class ReadOptions {

    private static final ReadOptions DEFAULTS = new ReadOptions(new Values());

    private final Values values;

    private ReadOptions(Values values) {
        this.values = values;
    }

    /** Returns the defaults: 500 megapixels a frame, 256 frames, every processor, the best exposed as reference. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a copy that refuses a frame of more pixels than this. */
    public ReadOptions withMaxPixels(long maxPixels) {
        requirePositive("the limit on pixels", maxPixels);
        return changed(copy -> copy.maxPixels = maxPixels);
    }

    /** Returns a copy that refuses a bracket of more frames than this. */
    public ReadOptions withMaxFrames(int maxFrames) {
        requirePositive("the limit on frames", maxFrames);
        return changed(copy -> copy.maxFrames = maxFrames);
    }

    /** Returns a copy that uses this execution for threads, progress and cancellation. */
    public ReadOptions withExecution(Execution execution) {
        return changed(copy -> copy.execution = Objects.requireNonNull(execution));
    }

    /** Returns a copy that converts a bracket to the colour profile of the frame at this index, counted from 0. */
    public ReadOptions withReference(int index) {
        if (index < 0) {
            throw new ConfigurationException("the reference frame's index must be 0 or more, not " + index);
        }
        return changed(copy -> copy.reference = index);
    }

    /**
     * Returns a copy that, if {@code cmykProfile} is true, turns CMYK into sRGB through the file's profile, as it would
     * print. By default the inks are multiplied, as ImageMagick does, which gives stronger colours.
     */
    public ReadOptions withCmykProfile(boolean cmykProfile) {
        return changed(copy -> copy.cmykProfile = cmykProfile);
    }

    /**
     * Returns a copy that may start the programs that convert RAW, HEIC, AVIF and JPEG XL, or never does. Until this
     * is called, only a pipeline that is given paths starts them.
     */
    public ReadOptions withConverters(boolean allowed) {
        return changed(copy -> copy.converters = allowed);
    }

    /** Returns a copy that stops a converter after this long, in place of five minutes. */
    public ReadOptions withConverterTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new ConfigurationException("a converter's time limit must be above 0, not " + limit);
        }
        return changed(copy -> copy.converterTimeLimit = limit);
    }

    /** Returns a copy that takes this sample value for white, such as 4095 for 12 bits stored in 16. Frames whose samples cannot reach it are refused. */
    public ReadOptions withWhiteLevel(double level) {
        if (!(level > 0) || Double.isInfinite(level)) {
            throw new ConfigurationException("the white level must be above 0, not " + level);
        }
        return changed(copy -> copy.whiteLevel = level);
    }

    /** Returns a copy that puts a bracket on a canvas that covers at least this rectangle, as enfuse's {@code -f} does. */
    public ReadOptions withCanvas(Extent area) {
        return changed(copy -> copy.canvas = Objects.requireNonNull(area));
    }

    /** Returns a copy that turns pictures upright, which is the default, or leaves their rows as they are stored. */
    public ReadOptions withUpright(boolean upright) {
        return changed(copy -> copy.upright = upright);
    }

    /** Returns a copy that develops RAW files into floats of linear light, for tone mapping. By default they get a camera's tone curve. */
    public ReadOptions withLinearRaw(boolean linear) {
        return changed(copy -> copy.linearRaw = linear);
    }

    /**
     * Checks pictures that are already in memory against these limits.
     *
     * @throws InvalidInputException if there are no frames or too many, or they are too large or differ in size
     */
    public void check(List<Image> frames) {
        checkCount(frames.size());
        Brackets.requireSameSize(frames);
        Image first = frames.get(0);
        PixelLimit.require(Brackets.nameOf(frames, 0), first.width(), first.height(), maxPixels());
    }

    /** Returns the most pixels that a frame may have. */
    public long maxPixels() {
        return values.maxPixels;
    }

    /** Returns the most frames that a bracket may have. */
    public int maxFrames() {
        return values.maxFrames;
    }

    /** Returns the number of threads. */
    public int threads() {
        return execution().threads();
    }

    /** Returns how the work runs. */
    public Execution execution() {
        return Objects.requireNonNullElseGet(values.execution, Execution::standard);
    }

    /** Returns the index of the reference frame, or nothing if it is to be the best exposed. */
    public OptionalInt reference() {
        return values.reference < 0 ? OptionalInt.empty() : OptionalInt.of(values.reference);
    }

    /** Tells whether CMYK is converted through the file's profile. */
    public boolean cmykProfile() {
        return values.cmykProfile;
    }

    /** Returns whether converters may be started, or nothing if that was not set. */
    public Optional<Boolean> converters() {
        return Optional.ofNullable(values.converters);
    }

    /** Returns how long a converter may run. */
    public Duration converterTimeLimit() {
        return values.converterTimeLimit;
    }

    /** Returns the sample value that means white, or nothing if each file is to say. */
    public OptionalDouble whiteLevel() {
        return values.whiteLevel > 0 ? OptionalDouble.of(values.whiteLevel) : OptionalDouble.empty();
    }

    /** Returns what the canvas must cover, if that was set. */
    public Optional<Extent> canvas() {
        return Optional.ofNullable(values.canvas);
    }

    /** Tells whether pictures are turned as their orientation tag says. */
    public boolean upright() {
        return values.upright;
    }

    /** Tells whether RAW files are developed into linear light. */
    public boolean linearRaw() {
        return values.linearRaw;
    }

    void checkCount(int count) {
        if (count == 0) {
            Brackets.requireSameSize(List.of());
        }
        if (count > maxFrames()) {
            String problem = count + " frames are more than the limit of " + maxFrames() + " in a bracket";
            throw new InvalidInputException(Reason.TOO_MANY_FRAMES, problem)
                    .advising("", "ReadOptions.withMaxFrames sets the limit.");
        }
        if (values.reference >= count) {
            throw new ConfigurationException(
                    "the reference is frame " + (values.reference + 1L) + ", but the bracket has only " + count);
        }
    }

    static void requirePositive(String what, long value) {
        if (value < 1) {
            throw new ConfigurationException(what + " must be 1 or more, not " + value);
        }
    }

    private ReadOptions changed(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new ReadOptions(copy);
    }

    /** Mutable only while {@link #changed} builds a copy. */
    private static final class Values implements Cloneable {
        long maxPixels = 500_000_000;
        int maxFrames = 256;

        @Nullable
        Execution execution;

        int reference = -1;
        boolean cmykProfile;

        @Nullable
        Boolean converters;

        Duration converterTimeLimit = Duration.ofMinutes(5);
        double whiteLevel;

        @Nullable
        Extent canvas;

        boolean upright = true;
        boolean linearRaw;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
