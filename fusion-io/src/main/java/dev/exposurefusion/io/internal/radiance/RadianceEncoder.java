package dev.exposurefusion.io.internal.radiance;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.bytes.RunLengthEncoder;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.files.UnsealedResults;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes Radiance RGBE, with runs, and little-endian PFM. Colours outside sRGB are clipped, so that no value is negative. */
public final class RadianceEncoder implements CodecBands.Worker {
    private static final int ROWS_PER_BAND = 16;
    private static final float BRIGHTEST = 1e37f;
    private static final float DARKEST = 1e-32f;

    private final Image image;
    private final boolean floats;
    private final Matrix3 matrix;
    private final OutputStream out;
    private final float[][] own;
    private final float[][] rgb;
    private final byte[][] rgbe;
    private final ByteBuffer bytes;

    private RadianceEncoder(Image image, boolean floats, Matrix3 matrix, OutputStream out) {
        this.image = image;
        this.floats = floats;
        this.matrix = matrix;
        this.out = out;
        own = new float[3][image.width()];
        rgb = new float[3][image.width()];
        rgbe = new byte[4][image.width()];
        bytes = ByteBuffer.allocate(Math.multiplyExact(12 * ROWS_PER_BAND, image.width()))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    public static void writeRgbe(Image image, OutputMetadata metadata, WriteOptions options, OutputStream out)
            throws IOException {
        // Some readers want the format to be the last line.
        String header = "#?RADIANCE\n"
                + metadata.settings.map(StoredSettings::toRadianceHeader).orElse("") + "FORMAT=32-bit_rle_rgbe\n\n-Y "
                + image.height() + " +X " + image.width() + "\n";
        Seal seal = new Seal(options.seal());
        write(header, image, false, options.execution(), seal.covering(out));
        out.write(seal.text(0));
    }

    public static void writePfm(Image image, WriteOptions options, OutputStream out) throws IOException {
        String scale = options.seal().isPresent() ? UnsealedResults.PFM_SCALE : "-1.0";
        String header =
                (image.channels() == 1 ? "Pf\n" : "PF\n") + image.width() + " " + image.height() + "\n" + scale + "\n";
        write(header, image, true, options.execution(), out);
    }

    private static void write(String header, Image image, boolean floats, Execution execution, OutputStream out)
            throws IOException {
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        Matrix3 matrix = Primaries.toSrgb(image.metadata());
        CodecBands.inOrder(
                execution, image.height(), ROWS_PER_BAND, () -> new RadianceEncoder(image, floats, matrix, out));
    }

    @Override
    public void run(int from, int to) {
        bytes.clear();
        for (int row = from; row < to; row++) {
            // PFM stores the bottom row first.
            read(floats ? image.height() - 1 - row : row);
            if (floats) {
                putFloats();
            } else {
                putRgbe();
            }
        }
    }

    @Override
    public void after() throws IOException {
        out.write(bytes.array(), bytes.arrayOffset(), bytes.position());
    }

    private void read(int y) {
        for (int c = 0; c < 3; c++) {
            image.readRow(Math.min(c, image.channels() - 1), y, own[c]);
        }
        for (int c = 0; c < 3; c++) {
            matrix.applyRow(c, own[0], own[1], own[2], rgb[c]);
            for (int x = 0; x < image.width(); x++) {
                rgb[c][x] = rgb[c][x] > 0 ? Math.min(rgb[c][x], BRIGHTEST) : 0;
            }
        }
    }

    private void putFloats() {
        for (int x = 0; x < image.width(); x++) {
            for (int c = 0; c < image.channels(); c++) {
                bytes.putFloat(rgb[c][x]);
            }
        }
    }

    private void putRgbe() {
        int width = image.width();
        for (int x = 0; x < width; x++) {
            float most = Math.max(rgb[0][x], Math.max(rgb[1][x], rgb[2][x]));
            // The exponent allows for the mantissa being rounded up.
            int exponent = Math.getExponent(most * (1 + 1f / 510)) + 1;
            float scale = most < DARKEST ? 0 : Float.intBitsToFloat((127 + 8 - exponent) << 23);
            for (int c = 0; c < 3; c++) {
                rgbe[c][x] = (byte) (rgb[c][x] * scale + 0.5f);
            }
            rgbe[3][x] = (byte) (most < DARKEST ? 0 : exponent + 128);
        }
        if (width < 8 || width > 0x7FFF) {
            for (int i = 0; i < 4 * width; i++) {
                bytes.put(rgbe[i % 4][i / 4]);
            }
            return;
        }
        bytes.put(new byte[] {2, 2, (byte) (width >> 8), (byte) width});
        for (byte[] component : rgbe) {
            RunLengthEncoder.encode(component, 0, width, 127, count -> count < 0 ? 128 - count : count, bytes);
        }
    }
}
