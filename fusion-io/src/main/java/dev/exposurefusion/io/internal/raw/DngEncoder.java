package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ZlibCompressor;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.IndexedFile;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.TiffField;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import dev.exposurefusion.io.internal.pixels.ShortFloats;
import dev.exposurefusion.io.internal.tiff.Predictor;
import dev.exposurefusion.io.internal.tiff.Tag;
import dev.exposurefusion.io.internal.tiff.TiffEncoder;
import dev.exposurefusion.io.internal.tiff.TiffPixels;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Writes radiance as a linear DNG of floats, in the one layout that both LibRaw and darktable read: several predicted Deflate tiles. */
public final class DngEncoder implements IndexedFile.BlockCoder {
    private static final int LINEAR_RAW = 34892;
    private static final int DEFLATE = 8;
    private static final int D65 = 21;
    private static final int BACKWARD_VERSION = 50707;
    private static final int UNIQUE_MODEL = 50708;
    private static final int TILE = 256;

    /** Up to this range above white, halves still hold 13 stops below mid grey. */
    private static final int MOST_STOPS_OF_HALVES = 8;

    private final Image image;
    private final int side;
    private final int bytes;
    private final float gain;
    private final float[] row;
    private final byte[] tile;
    private final ZlibCompressor compressor = new ZlibCompressor(true);

    private DngEncoder(Image image, int side, int bytes, float gain) {
        this.image = image;
        this.side = side;
        this.bytes = bytes;
        this.gain = gain;
        row = new float[side];
        tile = new byte[3 * bytes * side * side];
    }

    public static void write(Image radiance, OutputMetadata metadata, WriteOptions options, OutputStream out)
            throws IOException {
        // Readers clip at the white level, so the brightest sample is scaled to it, and BaselineExposure restores the
        // level.
        double stops = Math.ceil(100 * Math.log(Math.max(1, SampleBounds.largestFinite(radiance))) / Math.log(2)) / 100;
        int bytes = stops <= MOST_STOPS_OF_HALVES ? 2 : 4;
        if (3.0 * bytes * radiance.width() * radiance.height() > TiffEncoder.LARGEST_CLASSIC) {
            throw BadFileException.refused(
                    "the picture is too large for a DNG, which holds 4 GB; write a .tif or .exr file");
        }
        int side = Math.min(TILE, (Math.max(radiance.width(), radiance.height()) + 31) / 32 * 16);
        Map<Integer, TiffField> tags = tags(radiance, metadata, side, bytes, stops);
        ByteOrder order = metadata.exif.order();
        IndexedFile.write(
                (offsets, lengths) -> {
                    tags.put(Tag.TILE_OFFSETS, TiffField.of(order, TiffField.LONG, offsets));
                    tags.put(Tag.TILE_LENGTHS, TiffField.of(order, TiffField.LONG, lengths));
                    return metadata.exif.toTiffStart(tags, false);
                },
                Resampling.reduced(radiance.width(), side) * Resampling.reduced(radiance.height(), side),
                () -> new DngEncoder(radiance, side, bytes, (float) Math.pow(2, -stops)),
                options,
                out);
    }

    private static Map<Integer, TiffField> tags(
            Image image, OutputMetadata metadata, int side, int bytes, double stops) {
        ByteOrder order = metadata.exif.order();
        Map<Integer, TiffField> tags = new HashMap<>();
        Map.of(
                        Tag.SUBFILE_TYPE,
                        0,
                        Tag.WIDTH,
                        image.width(),
                        Tag.HEIGHT,
                        image.height(),
                        Tag.TILE_WIDTH,
                        side,
                        Tag.TILE_HEIGHT,
                        side)
                .forEach((tag, value) -> tags.put(tag, TiffField.of(order, TiffField.LONG, value)));
        Map.of(
                        Tag.COMPRESSION,
                        DEFLATE,
                        Tag.PHOTOMETRIC,
                        LINEAR_RAW,
                        Tag.SAMPLES,
                        3,
                        Tag.PLANAR,
                        1,
                        Tag.PREDICTOR,
                        Predictor.FLOATING_POINT,
                        DngColour.ILLUMINANT,
                        D65)
                .forEach((tag, value) -> tags.put(tag, TiffField.of(order, TiffField.SHORT, value)));
        Map.of(Tag.BITS, 8 * bytes, Tag.SAMPLE_FORMAT, TiffPixels.FLOAT, Dng.WHITE_LEVEL, 1)
                .forEach((tag, value) -> tags.put(tag, TiffField.of(order, TiffField.SHORT, value, value, value)));
        tags.put(Tag.DNG_VERSION, TiffField.of(order, TiffField.BYTE, 1, 4, 0, 0));
        tags.put(BACKWARD_VERSION, TiffField.of(order, TiffField.BYTE, 1, 4, 0, 0));
        // Not the camera's name, for which an editor would choose that camera's colour profile.
        tags.put(UNIQUE_MODEL, TiffField.of("Exposure Fusion"));
        Matrix3 fromD65 = Primaries.SRGB
                .times(Primaries.toSrgb(image.metadata()))
                .inverse()
                .times(DescribedColours.SRGB.adaptation());
        tags.put(DngColour.COLOUR_MATRIX, TiffField.ofFractions(order, fromD65.toArray()));
        tags.put(Dng.AS_SHOT_NEUTRAL, TiffField.of(order, TiffField.RATIONAL, 1, 1, 1, 1, 1, 1));
        tags.put(Dng.BASELINE_EXPOSURE, TiffField.ofFractions(order, stops));
        byte[] xmp = metadata.xmpWithSettings(Integer.MAX_VALUE);
        if (xmp.length > 0) {
            tags.put(Tag.XMP, new TiffField(TiffField.BYTE, xmp, order));
        }
        return tags;
    }

    /** The predictor sorts a row's bytes by their significance, and takes from each that of the pixel before. */
    @Override
    public ByteBuffer compress(int index) {
        int across = Resampling.reduced(image.width(), side);
        int left = index % across * side;
        int top = index / across * side;
        int length = 3 * bytes * side;
        Arrays.fill(row, 0);
        for (int y = 0, start = 0; y < side; y++, start += length) {
            for (int c = 0; c < 3; c++) {
                image.readSamples(
                        Math.min(c, image.channels() - 1),
                        left,
                        Math.min(top + y, image.height() - 1),
                        Math.min(side, image.width() - left),
                        row,
                        0);
                for (int x = 0; x < side; x++) {
                    float value = row[x] > 0 ? Math.min(gain * row[x], 1) : 0;
                    int bits = bytes == 2 ? ShortFloats.toHalf(value) : Float.floatToRawIntBits(value);
                    for (int rank = 0; rank < bytes; rank++) {
                        tile[start + 3 * (rank * side + x) + c] = (byte) (bits >> (8 * (bytes - 1 - rank)));
                    }
                }
            }
            for (int i = start + length - 1; i >= start + 3; i--) {
                tile[i] -= tile[i - 3];
            }
        }
        return compressor.compress(tile, tile.length, true);
    }

    @Override
    public void end() {
        compressor.end();
    }
}
