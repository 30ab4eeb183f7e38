package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Copies pictures to and from 8-bit pixels as Android's {@code Bitmap} and camera, and
 * OpenCV's {@code Mat}, hand them over. Alpha is the mask, and is not premultiplied.
 */
public final class PackedPixels {
    /** JFIF's multipliers of the chromas, for red, green and blue. */
    private static final float[] OF_U = {0, -0.344136f, 1.772f};

    private static final float[] OF_V = {1.402f, -0.714136f, 0};

    private PackedPixels() {}

    /** The order of a pixel's bytes. */
    public enum Layout {
        /** One byte of grey. */
        GREY(1),
        /** Red, green, blue. */
        RGB(3),
        /** Blue, green, red, as OpenCV has them. */
        BGR(3),
        /** Red, green, blue, alpha. */
        RGBA(4),
        /** Blue, green, red, alpha. */
        BGRA(4);

        private final int bytes;

        Layout(int bytes) {
            this.bytes = bytes;
        }

        /** Returns where in a pixel red (0), green, blue or alpha (3) lies. */
        private int place(int plane) {
            return plane < 3 && (this == BGR || this == BGRA) ? 2 - plane : plane;
        }
    }

    /**
     * Bytes in a buffer, from its position on, as a plane of Android's {@code android.media.Image} has them. Reading them
     * leaves the buffer as it is.
     *
     * @param bytes the buffer; its last row need not be padded
     * @param rowStride the bytes from one row to the next
     * @param pixelStride the bytes from one pixel to the next
     */
    public record Strided(ByteBuffer bytes, int rowStride, int pixelStride) {
        private void require(int width, int height, int pixelBytes) {
            long row = (long) (width - 1) * pixelStride + pixelBytes;
            long due = (long) (height - 1) * rowStride + row;
            if (pixelStride < pixelBytes || rowStride < row || bytes.remaining() < due) {
                throw new InvalidInputException("a buffer of " + bytes.remaining() + " bytes, with a row stride of "
                        + rowStride + " and a pixel stride of " + pixelStride + ", cannot hold " + width + " x "
                        + height + " pixels of " + pixelBytes + " bytes");
            }
        }

        private void read(int y, int offset, byte[] row) {
            int first = bytes.position() + y * rowStride + offset;
            for (int x = 0; x < row.length; x++) {
                row[x] = bytes.get(first + x * pixelStride);
            }
        }
    }

    /**
     * Copies interleaved bytes from a buffer. If all pixels are opaque the image has no mask.
     *
     * @throws InvalidInputException if the buffer or its strides are too small for the size and layout
     */
    public static Image fromBuffer(Strided pixels, int width, int height, Layout layout) {
        pixels.require(width, height, layout.bytes);
        return gather(width, height, layout.bytes, (plane, y, row) -> pixels.read(y, layout.place(plane), row));
    }

    /**
     * Converts the planes of a camera's YUV 4:2:0, planar or interleaved, whose values have JPEG's full range. Chroma has half the
     * width and height, rounded up.
     *
     * @throws InvalidInputException if a buffer or its strides are too small for the size
     */
    public static Image fromYuv420(Strided y, Strided u, Strided v, int width, int height) {
        int chromaWidth = (width + 1) / 2;
        y.require(width, height, 1);
        u.require(chromaWidth, (height + 1) / 2, 1);
        v.require(chromaWidth, (height + 1) / 2, 1);
        Image.Builder rgb = Image.builder(width, height, 3, SampleType.UINT8);
        byte[] luma = new byte[width];
        byte[] blue = new byte[chromaWidth];
        byte[] red = new byte[chromaWidth];
        byte[] out = new byte[width];
        for (int row = 0; row < height; row++) {
            y.read(row, 0, luma);
            u.read(row / 2, 0, blue);
            v.read(row / 2, 0, red);
            for (int c = 0; c < 3; c++) {
                for (int x = 0; x < width; x++) {
                    float chroma = OF_U[c] * ((blue[x / 2] & 0xFF) - 128) + OF_V[c] * ((red[x / 2] & 0xFF) - 128);
                    out[x] = (byte) Math.min(255, Math.max(0, (int) ((luma[x] & 0xFF) + chroma + 0.5f)));
                }
                rgb.setRow(c, row, out);
            }
        }
        return rgb.build();
    }

    /**
     * Copies pixels of the form {@code 0xAARRGGBB}. If all are opaque the image has no mask.
     *
     * @throws InvalidInputException unless there are {@code width * height} of them
     */
    public static Image fromArgb(int[] pixels, int width, int height) {
        requireLength(pixels.length, width, height, 1);
        return gather(width, height, 4, (plane, y, row) -> {
            for (int x = 0; x < width; x++) {
                row[x] = (byte) (pixels[y * width + x] >> shift(plane));
            }
        });
    }

    /**
     * Copies interleaved bytes. If all pixels are opaque the image has no mask.
     *
     * @throws InvalidInputException unless there are as many bytes as the size and layout call for
     */
    public static Image fromBytes(byte[] pixels, int width, int height, Layout layout) {
        requireLength(pixels.length, width, height, layout.bytes);
        return fromBuffer(
                new Strided(ByteBuffer.wrap(pixels), width * layout.bytes, layout.bytes), width, height, layout);
    }

    /** Returns pixels of the form {@code 0xAARRGGBB}, rounded and clipped. */
    public static int[] toArgb(Image image) {
        int[] pixels = new int[image.width() * image.height()];
        scatter(image, 4, (plane, y, row) -> {
            for (int x = 0; x < row.length; x++) {
                pixels[y * row.length + x] |= (row[x] & 0xFF) << shift(plane);
            }
        });
        return pixels;
    }

    /** Returns interleaved bytes, rounded and clipped. {@link Layout#GREY} takes a colour picture's luma. */
    public static byte[] toBytes(Image image, Layout layout) {
        long length = (long) image.width() * image.height() * layout.bytes;
        if (length > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException("a picture of " + image + " is too large for one array of " + layout);
        }
        byte[] pixels = new byte[(int) length];
        Image shown = layout == Layout.GREY && image.channels() > 1
                ? Execution.standard()
                        .threads(1)
                        .newEngine()
                        .render(Raster.of(image).luma(), SampleType.UINT8)
                : image;
        scatter(shown, layout.bytes, (plane, y, row) -> {
            int first = y * row.length * layout.bytes + layout.place(plane);
            for (int x = 0; x < row.length; x++) {
                pixels[first + x * layout.bytes] = row[x];
            }
        });
        return pixels;
    }

    private static Image gather(int width, int height, int planes, RowCopy source) {
        Image.Builder colour = Image.builder(width, height, Math.min(planes, 3), SampleType.UINT8);
        byte[] row = new byte[width];
        byte[] opaque = opaque(width);
        boolean masked = false;
        for (int y = 0; y < height; y++) {
            for (int plane = 0; plane < planes; plane++) {
                source.copy(plane, y, row);
                if (plane < 3) {
                    colour.setRow(plane, y, row);
                } else {
                    masked |= !Arrays.equals(row, opaque);
                }
            }
        }
        return colour.build()
                .withMask(masked ? gather(width, height, 1, (plane, y, out) -> source.copy(3, y, out)) : null);
    }

    private static void scatter(Image image, int planes, RowCopy target) {
        Image mask = image.mask().orElse(null);
        byte[] row = new byte[image.width()];
        byte[] opaque = opaque(row.length);
        for (int y = 0; y < image.height(); y++) {
            for (int plane = 0; plane < planes; plane++) {
                Image from = plane < 3 ? image : mask;
                if (from != null) {
                    from.readRow(Math.min(plane, from.channels() - 1), y, row);
                }
                target.copy(plane, y, from == null ? opaque : row);
            }
        }
    }

    private static byte[] opaque(int width) {
        byte[] row = new byte[width];
        Arrays.fill(row, (byte) 255);
        return row;
    }

    private static int shift(int plane) {
        return plane == 3 ? 24 : 16 - 8 * plane;
    }

    private static void requireLength(int length, int width, int height, int perPixel) {
        long due = (long) width * height * perPixel;
        if (length != due) {
            throw new InvalidInputException(
                    "a picture of " + width + " x " + height + " takes an array of " + due + ", not " + length);
        }
    }

    private interface RowCopy {
        void copy(int plane, int y, byte[] row);
    }
}
