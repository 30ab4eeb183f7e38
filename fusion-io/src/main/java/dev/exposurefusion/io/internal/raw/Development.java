package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.colour.CurveTable;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Header;
import java.util.List;

/**
 * The steps from a sensor's picture, which is linear, white-balanced and demosaiced, to an upright frame in the wide gamut.
 *
 * @param clipLevel the sample at which the sensor is full
 * @param toXyz from the camera's balanced colour, to XYZ under D50
 * @param orientation as in EXIF
 */
public record Development(
        double clipLevel, List<Opcode> opcodes, Crop crop, Matrix3 toXyz, CameraCurve curve, int orientation) {
    /** A blue with less green than this share gets back the share below of what it lacks. Surfaces and skies have more. */
    private static final float PUREST_BLUE = 0.23f;

    private static final float BLUE_COMPRESSION = 0.75f;

    /** The part that is kept, in shares of the width and height, so that it also suits a picture of half the size. */
    public record Crop(double left, double top, double width, double height) {
        public static final Crop NONE = new Crop(0, 0, 1, 1);

        /** Returns no crop if this one is empty, and keeps it within the picture. */
        public static Crop of(double left, double top, double width, double height, int across, int down) {
            double w = Math.min(width / across, 1);
            double h = Math.min(height / down, 1);
            return w > 0 && h > 0 && Double.isFinite(left + top)
                    ? new Crop(
                            Math.max(0, Math.min(left / across, 1 - w)), Math.max(0, Math.min(top / down, 1 - h)), w, h)
                    : NONE;
        }
    }

    /** Gives 16 bits under the tone curve or, if {@code linear}, floats of linear light. */
    public Image apply(Image sensor, boolean linear, Execution execution) {
        Engine engine = execution.step(0, 0).newEngine();
        // All channels are clipped at one level, so that a highlight is neutral.
        Raster camera = Planes.linearClipped(Raster.of(sensor), (float) (1 / clipLevel), 0);
        for (Opcode opcode : opcodes) {
            camera = opcode.apply(camera, sensor.sampleType(), execution.step(0, 0));
        }
        int width = Math.max(1, (int) Math.round(crop.width * sensor.width()));
        int height = Math.max(1, (int) Math.round(crop.height * sensor.height()));
        int left = Math.min((int) Math.round(crop.left * sensor.width()), sensor.width() - width);
        int top = Math.min((int) Math.round(crop.top * sensor.height()), sensor.height() - height);
        Header header = new Header(
                ImageFormat.RAW, width, height, sensor.channels(), linear ? SampleType.FLOAT32 : SampleType.UINT16);
        DecodedImage frame = new DecodedImage(header.withOrientation(orientation), execution);
        Matrix3 matrix = sensor.channels() == 1
                ? Matrix3.IDENTITY
                : DescribedColours.WIDE.toXyz().inverse().times(toXyz);
        CurveTable table = linear ? null : new CurveTable(curve::sample);

        class Band implements Engine.RowVisitor {
            final DecodedImage.RowWriter writer = frame.newWriter();
            final float[][] rgb = new float[sensor.channels()][sensor.width()];

            @Override
            public void visit(int y, float[][] rows) {
                if (y < top || y >= top + height) {
                    return;
                }
                for (int c = 0; c < rows.length; c++) {
                    matrix.applyRow(c, rows[0], rows[rows.length / 2], rows[rows.length - 1], rgb[c]);
                }
                if (table != null && rgb.length == 3) {
                    compressBlue(rgb[1], rgb[2]);
                }
                for (int c = 0; c < rows.length; c++) {
                    float[] light = rgb[c];
                    if (table != null) {
                        table.apply(light, left, writer.shorts(c));
                    } else {
                        RowMath.linear(light, (float) Math.pow(2, curve.stops()), 0, light);
                        System.arraycopy(light, left, writer.floats(c), 0, width);
                    }
                }
                writer.commit(y - top);
            }
        }
        engine.scan(camera, Band::new).forEach(band -> band.writer.flush());
        return frame.finish();
    }

    /**
     * A blue LED lies beyond even the wide gamut. Clipping its negative green would make it darker as it gets stronger, so the purest
     * blues get some green instead.
     */
    private static void compressBlue(float[] green, float[] blue) {
        for (int x = 0; x < green.length; x++) {
            float lack = PUREST_BLUE * blue[x] - green[x];
            green[x] += BLUE_COMPRESSION / 2 * (lack + Math.abs(lack));
        }
    }
}
