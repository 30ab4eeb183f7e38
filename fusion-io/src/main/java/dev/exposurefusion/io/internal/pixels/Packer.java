package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.nio.ByteOrder;

/** Interleaves an image's rows as PNG and TIFF store them, with the mask last as alpha. For one thread. */
public final class Packer {
    private final Image image;
    private final SampleType depth;
    private final int pixelBytes;

    /** The offset of a sample's least significant byte. Byte i lies at {@code low ^ i}. */
    private final int low;

    private final byte[] bytes;
    private final short[] shorts;
    private final float[] floats;

    public Packer(Image image, SampleType depth, ByteOrder order) {
        this.image = image;
        this.depth = depth;
        pixelBytes = samples(image) * depth.bytes();
        low = order == ByteOrder.BIG_ENDIAN ? depth.bytes() - 1 : 0;
        bytes = new byte[depth == SampleType.UINT8 ? image.width() : 0];
        shorts = new short[depth == SampleType.UINT16 ? image.width() : 0];
        floats = new float[depth == SampleType.FLOAT32 ? image.width() : 0];
    }

    public static int samples(Image image) {
        return image.channels() + (image.mask().isPresent() ? 1 : 0);
    }

    public static int rowBytes(Image image, SampleType depth) throws BadFileException {
        long length = (long) image.width() * samples(image) * depth.bytes();
        if (length > 1 << 30) {
            throw new BadFileException(Reason.TOO_LARGE, "rows of " + image.width() + " pixels are too long to write");
        }
        return (int) length;
    }

    /** With {@code differences}, each integer sample is stored as its difference from the one to its left. */
    public void pack(int y, boolean differences, byte[] out, int offset) {
        int keep = differences ? -1 : 0;
        for (int sample = 0; sample < samples(image); sample++) {
            Image from = sample < image.channels() ? image : image.mask().orElseThrow();
            int channel = sample < image.channels() ? sample : 0;
            int at = offset + sample * depth.bytes();
            switch (depth) {
                case UINT8 -> {
                    from.readRow(channel, y, bytes);
                    packBytes(keep, out, at);
                }
                case UINT16 -> {
                    from.readRow(channel, y, shorts);
                    packShorts(keep, out, at);
                }
                case FLOAT32 -> {
                    from.readRow(channel, y, floats);
                    packFloats(out, at);
                }
            }
        }
    }

    private void packBytes(int keep, byte[] out, int at) {
        int left = 0;
        for (byte value : bytes) {
            out[at] = (byte) (value - left);
            left = value & keep;
            at += pixelBytes;
        }
    }

    private void packShorts(int keep, byte[] out, int at) {
        int left = 0;
        for (short value : shorts) {
            out[at + low] = (byte) (value - left);
            out[at + (low ^ 1)] = (byte) ((value - left) >> 8);
            left = value & keep;
            at += pixelBytes;
        }
    }

    private void packFloats(byte[] out, int at) {
        for (float value : floats) {
            int bits = Float.floatToIntBits(value);
            for (int i = 0; i < 4; i++) {
                out[at + (low ^ i)] = (byte) (bits >> (8 * i));
            }
            at += pixelBytes;
        }
    }
}
