package dev.exposurefusion.api;

import dev.exposurefusion.api.internal.shared.ImageAccess;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable grey or RGB picture, with an optional mask and metadata.
 *
 * <p>As floats, samples run from 0 (black) to 1 (white), encoded as their file encoded them. Any row can be read or
 * written as bytes, shorts or floats; integers are unsigned, and are rounded and clipped on the way.
 */
public final class Image {
    static {
        ImageAccess.provide(new ImageAccess() {
            @Override
            public Builder reopen(Image image) {
                return new Builder(image);
            }

            @Override
            public void readSamples(Image image, int channel, int x, int y, int count, byte[] out, int offset) {
                image.readSamples(channel, x, y, count, out, offset);
            }
        });
    }

    private final int width;
    private final int height;
    private final SampleType sampleType;
    private final Plane[] planes;
    private final @Nullable Image mask;
    private final Metadata metadata;

    private Image(
            int width, int height, SampleType sampleType, Plane[] planes, @Nullable Image mask, Metadata metadata) {
        this.width = width;
        this.height = height;
        this.sampleType = sampleType;
        this.planes = planes;
        this.mask = mask;
        this.metadata = metadata;
    }

    /** Starts a black image with one channel (grey) or three (red, green, blue). */
    public static Builder builder(int width, int height, int channels, SampleType sampleType) {
        return new Builder(width, height, channels, sampleType);
    }

    /**
     * Returns an 8-bit mask that is opaque from column {@code starts[y]} up to, but not including, {@code ends[y]} in
     * each row y. It takes next to no memory, and can show any convex area, such as what a turned frame covers.
     */
    public static Image convexMask(int width, int[] starts, int[] ends) {
        if (width < 1
                || starts.length < 1
                || ends.length != starts.length
                || (long) width * starts.length > Builder.LARGEST_ARRAY) {
            throw new InvalidInputException("a mask cannot be " + width + " pixels wide with " + starts.length
                    + " starts and " + ends.length + " ends");
        }
        for (int y = 0; y < starts.length; y++) {
            Objects.checkFromToIndex(starts[y], ends[y], width);
        }
        Plane[] planes = {new RunPlane(width, starts, ends)};
        return new Image(width, starts.length, SampleType.UINT8, planes, null, Metadata.none());
    }

    /** Returns an 8-bit mask that hides nothing, and takes next to no memory. */
    public static Image opaqueMask(int width, int height) {
        Builder.requireSize(width, height);
        int[] ends = new int[height];
        Arrays.fill(ends, width);
        return convexMask(width, new int[height], ends);
    }

    /** Returns the width in pixels. */
    public int width() {
        return width;
    }

    /** Returns the height in pixels. */
    public int height() {
        return height;
    }

    /** Returns 1 for grey and 3 for RGB. The mask does not count. */
    public int channels() {
        return planes.length;
    }

    /** Returns how the samples are stored. */
    public SampleType sampleType() {
        return sampleType;
    }

    /** Returns the grey image of opacity: 0 where a pixel is missing, 1 where it counts fully. Never premultiplied. */
    public Optional<Image> mask() {
        return Optional.ofNullable(mask);
    }

    /** Returns the name, colour profile and camera data. */
    public Metadata metadata() {
        return metadata;
    }

    /** Returns the memory that the samples and the mask take. */
    public long sizeInBytes() {
        return planes.length * planes[0].bytes() + (mask == null ? 0 : mask.sizeInBytes());
    }

    /** Returns one sample. Rows are much faster for whole pictures. */
    public float sample(int channel, int x, int y) {
        return planes[channel].get(start(y) + Objects.checkIndex(x, width));
    }

    /** Copies {@code count} samples, from column {@code x} of row {@code y} on, to {@code out[offset]} and after. */
    public void readSamples(int channel, int x, int y, int count, float[] out, int offset) {
        planes[channel].read(start(y) + Objects.checkFromIndexSize(x, count, width), out, offset, count);
    }

    /** Copies the same as 8-bit samples. */
    void readSamples(int channel, int x, int y, int count, byte[] out, int offset) {
        planes[channel].read(start(y) + Objects.checkFromIndexSize(x, count, width), out, offset, count);
    }

    /** Copies a row to the start of {@code out}. */
    public void readRow(int channel, int y, float[] out) {
        planes[channel].read(start(y), out, 0, width);
    }

    /** Copies a row to the start of {@code out}, as 8-bit samples. */
    public void readRow(int channel, int y, byte[] out) {
        planes[channel].read(start(y), out, 0, width);
    }

    /** Copies a row to the start of {@code out}, as 16-bit samples. */
    public void readRow(int channel, int y, short[] out) {
        planes[channel].read(start(y), out, width);
    }

    /** Returns the same samples under this mask, which is grey and of the same size, or under none. */
    public Image withMask(@Nullable Image mask) {
        if (mask != null
                && (mask.width != width || mask.height != height || mask.channels() != 1 || mask.mask != null)) {
            throw new InvalidInputException("the mask of a " + width + " x " + height
                    + " image must be grey, unmasked and of that size, not " + mask);
        }
        return new Image(width, height, sampleType, planes, mask, metadata);
    }

    /** Returns the same samples with this metadata. */
    public Image withMetadata(Metadata metadata) {
        return new Image(width, height, sampleType, planes, mask, Objects.requireNonNull(metadata));
    }

    /** Returns this picture in another sample type. */
    public Image convertTo(SampleType type) {
        return type == sampleType ? this : copy(0, 0, width, height, type).withMask(mask);
    }

    /** Returns a copy of the rectangle whose top left corner is at {@code x}, {@code y}. */
    public Image crop(int x, int y, int width, int height) {
        Objects.checkFromIndexSize(x, width, this.width);
        Objects.checkFromIndexSize(y, height, this.height);
        return copy(x, y, width, height, sampleType).withMask(mask == null ? null : mask.crop(x, y, width, height));
    }

    /**
     * Returns a larger picture, with this one's top left corner at {@code x}, {@code y} and all else masked. The samples are
     * shared, so it takes no more memory.
     */
    public Image placedOn(int canvasWidth, int canvasHeight, int x, int y) {
        Objects.checkFromIndexSize(x, width, canvasWidth);
        Objects.checkFromIndexSize(y, height, canvasHeight);
        if (canvasWidth == width && canvasHeight == height) {
            return this;
        }
        return view(canvasWidth, canvasHeight, x, y, false)
                .withMask(
                        (mask == null ? opaqueMask(width, height) : mask).view(canvasWidth, canvasHeight, x, y, false));
    }

    /** Returns {@code columns} columns from {@code x} on, of this picture repeated sideways without end. The samples are shared. */
    public Image repeated(int x, int columns) {
        return view(columns, height, -Math.floorMod(x, width), 0, true)
                .withMask(mask == null ? null : mask.repeated(x, columns));
    }

    /** Tells whether the other image has the same size, sample type, samples and mask. Metadata is not compared. */
    public boolean hasSameSamples(Image other) {
        if (width != other.width || height != other.height || channels() != other.channels()) {
            return false;
        }
        for (int c = 0; c < planes.length; c++) {
            if (!Objects.deepEquals(planes[c].array(), other.planes[c].array())) {
                return false;
            }
        }
        return mask == null ? other.mask == null : other.mask != null && mask.hasSameSamples(other.mask);
    }

    @Override
    public String toString() {
        return width + " x " + height + (channels() == 1 ? " grey " : " RGB ") + sampleType
                + (mask == null ? "" : ", masked");
    }

    private int start(int y) {
        return Objects.checkIndex(y, height) * width;
    }

    private Image view(int columns, int rows, int left, int top, boolean repeats) {
        Builder.requireSize(columns, rows);
        Plane[] views = new Plane[planes.length];
        Arrays.setAll(
                views,
                c -> new ViewPlane(
                        planes[c],
                        new ViewPlane.PlaneSize(width, height),
                        new ViewPlane.PlaneSize(columns, rows),
                        left,
                        top,
                        repeats));
        return new Image(columns, rows, sampleType, views, null, metadata);
    }

    private Image copy(int left, int top, int columns, int rows, SampleType type) {
        Builder copy = builder(columns, rows, channels(), type);
        float[] row = new float[columns];
        for (int c = 0; c < channels(); c++) {
            for (int y = 0; y < rows; y++) {
                readSamples(c, left, top + y, columns, row, 0);
                copy.setRow(c, y, row);
            }
        }
        return copy.build().withMetadata(metadata);
    }

    /** Collects an image's samples. Different threads may set different rows at once. */
    public static final class Builder {
        private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

        private final int width;
        private final int height;
        private final SampleType sampleType;
        private Plane @Nullable [] planes;

        private Builder(int width, int height, int channels, SampleType sampleType) {
            requireSize(width, height);
            if (channels != 1 && channels != 3) {
                throw new InvalidInputException("an image has 1 or 3 channels, not " + channels);
            }
            this.width = width;
            this.height = height;
            this.sampleType = sampleType;
            Plane[] allocated = new Plane[channels];
            Arrays.setAll(allocated, c -> Plane.allocate(sampleType, width * height));
            this.planes = allocated;
        }

        private Builder(Image image) {
            this.width = image.width;
            this.height = image.height;
            this.sampleType = image.sampleType;
            this.planes = image.planes;
        }

        /** Sets one sample. Rows are much faster for whole pictures. */
        public Builder setSample(int channel, int x, int y, float value) {
            planes()[channel].set(start(y) + Objects.checkIndex(x, width), value);
            return this;
        }

        /** Copies a row from the start of {@code row}. */
        public Builder setRow(int channel, int y, float[] row) {
            planes()[channel].write(start(y), row, width);
            return this;
        }

        /** Copies a row of 8-bit samples from the start of {@code row}. */
        public Builder setRow(int channel, int y, byte[] row) {
            planes()[channel].write(start(y), row, width);
            return this;
        }

        /** Copies a row of 16-bit samples from the start of {@code row}. */
        public Builder setRow(int channel, int y, short[] row) {
            planes()[channel].write(start(y), row, width);
            return this;
        }

        /** Copies the first {@code count} of these samples to row {@code y}, from column {@code x} on. */
        public Builder setSamples(int channel, int x, int y, int count, float[] samples) {
            planes()[channel].write(start(y) + Objects.checkFromIndexSize(x, count, width), samples, count);
            return this;
        }

        /** Copies the first {@code count} of these 8-bit samples to row {@code y}, from column {@code x} on. */
        public Builder setSamples(int channel, int x, int y, int count, byte[] samples) {
            planes()[channel].write(start(y) + Objects.checkFromIndexSize(x, count, width), samples, count);
            return this;
        }

        /** Copies the first {@code count} of these 16-bit samples to row {@code y}, from column {@code x} on. */
        public Builder setSamples(int channel, int x, int y, int count, short[] samples) {
            planes()[channel].write(start(y) + Objects.checkFromIndexSize(x, count, width), samples, count);
            return this;
        }

        /** Hands the samples to a new image without copying them. The builder cannot be used again. */
        public Image build() {
            Image image = new Image(width, height, sampleType, planes(), null, Metadata.none());
            planes = null;
            return image;
        }

        private int start(int y) {
            return Objects.checkIndex(y, height) * width;
        }

        private static void requireSize(int width, int height) {
            if (width < 1 || height < 1 || (long) width * height > LARGEST_ARRAY) {
                throw new InvalidInputException("an image cannot be " + width + " x " + height + " pixels");
            }
        }

        private Plane[] planes() {
            if (planes == null) {
                throw new IllegalStateException("this builder's image has been built");
            }
            return planes;
        }
    }
}
