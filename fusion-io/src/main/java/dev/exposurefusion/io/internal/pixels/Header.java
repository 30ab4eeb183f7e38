package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.metadata.InputMetadata;

/**
 * The properties of a picture that are known before decoding. Width and height are as stored; channels and sample type are as
 * they will be read.
 *
 * @param orientation the EXIF orientation, 1 to 8
 */
public record Header(
        ImageFormat format,
        int width,
        int height,
        int channels,
        SampleType sampleType,
        boolean alpha,
        int orientation,
        InputMetadata tags) {

    /** For a picture without alpha, whose orientation is the one in its EXIF. */
    public Header(ImageFormat format, int width, int height, int channels, SampleType sampleType, InputMetadata tags) {
        this(format, width, height, channels, sampleType, false, tags.exif().orientation(), tags);
    }

    /** For a picture without alpha or metadata. */
    public Header(ImageFormat format, int width, int height, int channels, SampleType sampleType) {
        this(format, width, height, channels, sampleType, new InputMetadata());
    }

    public int uprightWidth() {
        return orientation > 4 ? height : width;
    }

    public int uprightHeight() {
        return orientation > 4 ? width : height;
    }

    /** Returns the width that it is read at. */
    public int width(ReadOptions options) {
        return options.upright() ? uprightWidth() : width;
    }

    public int height(ReadOptions options) {
        return options.upright() ? uprightHeight() : height;
    }

    public int planes() {
        return channels + (alpha ? 1 : 0);
    }

    public long pixels() {
        return (long) width * height;
    }

    public long sizeInBytes() {
        return pixels() * planes() * sampleType.bytes();
    }

    public Header withAlpha(boolean present) {
        return new Header(format, width, height, channels, sampleType, present, orientation, tags);
    }

    public Header withOrientation(int other) {
        return new Header(format, width, height, channels, sampleType, alpha, other, tags);
    }

    public Header reduced(int by) {
        int columns = Resampling.reduced(width, by);
        int rows = Resampling.reduced(height, by);
        return new Header(format, columns, rows, channels, sampleType, alpha, orientation, tags);
    }
}
