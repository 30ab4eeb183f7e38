package dev.exposurefusion.io.internal.colour;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Converts rows from one profile to another at 16 bits, with the JDK's colour management. For one thread. */
final class ProfileTransform {
    private static final int DEVICE_CLASS = 12;
    private static final int INTENT = 64;
    private static final int PRINTER = 0x70727472; // "prtr"
    private static final int COLOUR_SPACE = 0x73706163; // "spac"

    private final ColorConvertOp operation;
    private final WritableRaster source;
    private final WritableRaster target;

    private ProfileTransform(ICC_Profile from, ICC_Profile to, int width) {
        operation = new ColorConvertOp(new ICC_Profile[] {from, to}, null);
        source = Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, 1, from.getNumComponents(), null);
        target = Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, 1, to.getNumComponents(), null);
        operation.filter(source, target); // A damaged profile shows only when it is first used.
    }

    /** Returns the transform, or null if a profile cannot be used. A null profile is sRGB. */
    static @Nullable ProfileTransform between(byte @Nullable [] from, byte @Nullable [] to, int width) {
        try {
            return new ProfileTransform(parse(from), parse(to), width);
        } catch (IllegalArgumentException | CMMException | ProfileDataException e) {
            return null;
        }
    }

    /** Converts values of 0 to 1 in place. There must be a row for each channel of either profile. */
    void apply(float[][] rows) {
        int width = source.getWidth();
        short[] in = ((DataBufferUShort) source.getDataBuffer()).getData();
        for (int c = 0, count = source.getNumBands(); c < count; c++) {
            for (int x = 0; x < width; x++) {
                in[x * count + c] = (short) Math.max(0, Math.min(65535, (int) (rows[c][x] * 65535 + 0.5f)));
            }
        }
        operation.filter(source, target);
        short[] out = ((DataBufferUShort) target.getDataBuffer()).getData();
        for (int c = 0, count = target.getNumBands(); c < count; c++) {
            for (int x = 0; x < width; x++) {
                rows[c][x] = (out[x * count + c] & 0xFFFF) / 65535f;
            }
        }
    }

    private static ICC_Profile parse(byte @Nullable [] profile) {
        if (profile == null) {
            return ICC_Profile.getInstance(ColorSpace.CS_sRGB);
        }
        // Photographs want the perceptual intent, 0. The JDK takes the header's, and for a printer's profile the
        // colorimetric one, which leaves black grey.
        byte[] perceptual = profile.clone();
        ByteBuffer header = ByteBuffer.wrap(perceptual).putInt(INTENT, 0);
        if (header.getInt(DEVICE_CLASS) == PRINTER) {
            header.putInt(DEVICE_CLASS, COLOUR_SPACE);
        }
        return ICC_Profile.getInstance(perceptual);
    }
}
