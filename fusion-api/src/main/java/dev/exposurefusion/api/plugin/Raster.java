package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.SampleType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * A picture of floats that is described now and computed later, row by row. It has any number of channels, and holds
 * no samples: only its inputs and the kernel that fills a row from them. The {@link Engine} decides what runs when.
 *
 * <p>A raster that several others read is computed once in a pass, so share the object.
 */
public final class Raster {
    private final int width;
    private final int height;
    private final int channels;
    private final List<Input> inputs;
    private final RowKernel kernel;

    private Raster(int width, int height, int channels, List<Input> inputs, RowKernel kernel) {
        if (width < 1 || height < 1 || channels < 1) {
            throw new IllegalArgumentException("a raster cannot be " + width + " x " + height + " x " + channels);
        }
        this.width = width;
        this.height = height;
        this.channels = channels;
        this.inputs = List.copyOf(inputs);
        this.kernel = kernel;
    }

    /** Returns an image's samples, without its mask. */
    public static Raster of(Image image) {
        return new Raster(image.width(), image.height(), image.channels(), List.of(), new ImageRows(image));
    }

    /**
     * Describes a raster of the same size as its inputs.
     *
     * @param channels how many channels the kernel fills
     * @param margin how many rows above and below its own the kernel reads
     * @param inputs the rasters that it reads; at least one, all of one size
     * @param kernel fills a row
     */
    public static Raster compute(int channels, int margin, List<Raster> inputs, RowKernel kernel) {
        Raster first = inputs.get(0);
        List<Input> windows = new ArrayList<>();
        for (Raster input : inputs) {
            if (input.width != first.width || input.height != first.height) {
                throw new IllegalArgumentException("inputs differ in size: " + first + " and " + input);
            }
            windows.add(Input.around(input, margin));
        }
        return new Raster(first.width, first.height, channels, windows, kernel);
    }

    /** Describes a raster of any size, from inputs of any sizes or from none. */
    public static Raster compute(int width, int height, int channels, List<Input> inputs, RowKernel kernel) {
        return new Raster(width, height, channels, inputs, kernel);
    }

    /** Returns the channels of several rasters of one size, in order, as one raster. */
    public static Raster stack(List<Raster> rasters) {
        List<Raster> parts = List.copyOf(rasters);
        return compute(parts.stream().mapToInt(Raster::channels).sum(), 0, parts, rows -> {
            int next = 0;
            for (Raster part : parts) {
                for (int c = 0; c < part.channels; c++) {
                    System.arraycopy(rows.in(part, c), 0, rows.out(next++), 0, part.width);
                }
            }
        });
    }

    /** Returns the width in pixels. */
    public int width() {
        return width;
    }

    /** Returns the height in pixels. */
    public int height() {
        return height;
    }

    /** Returns the number of channels. */
    public int channels() {
        return channels;
    }

    /** Returns the rasters that the kernel reads. */
    public List<Input> inputs() {
        return inputs;
    }

    /** Returns the kernel that fills a row. */
    public RowKernel kernel() {
        return kernel;
    }

    /** Returns the image if this raster is just its samples, so that a kernel can read them in their own type. */
    public Optional<Image> image() {
        return kernel instanceof ImageRows own ? Optional.of(own.image()) : Optional.empty();
    }

    /** Returns one channel. */
    public Raster channel(int channel) {
        Objects.checkIndex(channel, channels);
        return channels == 1
                ? this
                : compute(
                        1,
                        0,
                        List.of(this),
                        rows -> System.arraycopy(rows.in(this, channel), 0, rows.out(0), 0, width));
    }

    /** Returns the Rec. 601 luma of an RGB raster, or a grey raster itself. */
    public Raster luma() {
        if (channels == 1) {
            return this;
        }
        if (channels != 3) {
            throw new IllegalStateException("luma needs 1 or 3 channels, not " + channels);
        }
        return compute(
                1,
                0,
                List.of(this),
                rows -> Luma.ofRow(rows.in(this, 0), rows.in(this, 1), rows.in(this, 2), rows.out(0)));
    }

    /**
     * Passes every sample through a smooth curve, by table. It is exact on an 8-bit or 16-bit image. Other samples
     * from 0 to 1 are interpolated between 4081 points; beyond that range the curve itself is called.
     */
    public Raster curve(DoubleUnaryOperator curve) {
        if (kernel instanceof ImageRows own && own.image().sampleType() != SampleType.FLOAT32) {
            return compute(width, height, channels, List.of(), CurveKernels.exact(own.image(), curve));
        }
        return compute(channels, 0, List.of(this), CurveKernels.interpolated(this, curve));
    }

    @Override
    public String toString() {
        return width + " x " + height + " x " + channels;
    }

    private record ImageRows(Image image) implements RowKernel {
        @Override
        public void fill(Rows rows) {
            for (int c = 0; c < image.channels(); c++) {
                image.readRow(c, rows.y(), rows.out(c));
            }
        }
    }

    /**
     * A raster that a kernel reads, and which of its rows. Neither bound may fall as the output row rises. The
     * bounds may lie beyond the picture, whose mirror image is there.
     *
     * @param raster what is read
     * @param firstRow the first row read for an output row
     * @param lastRow the last row read for an output row
     */
    public record Input(Raster raster, IntUnaryOperator firstRow, IntUnaryOperator lastRow) {
        /** Reads the output's own row and {@code margin} rows on each side. */
        public static Input around(Raster raster, int margin) {
            if (margin < 0) {
                throw new IllegalArgumentException("a margin cannot be " + margin);
            }
            return margin == 0
                    ? new Input(raster, IntUnaryOperator.identity(), IntUnaryOperator.identity())
                    : new Input(raster, y -> y - margin, y -> y + margin);
        }
    }
}
