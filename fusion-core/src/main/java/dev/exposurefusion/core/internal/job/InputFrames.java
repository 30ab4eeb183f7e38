package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes images into frames that parts can trust: finite, of one channel count, and with their holes filled. */
final class InputFrames {
    /** Beyond any real radiance, yet the product of two such samples is still finite. */
    private static final float LARGEST_SAMPLE = 1e12f;

    private InputFrames() {}

    /** A bracket with no colour becomes grey frames, however it was saved. */
    static List<Frame> of(List<Image> images, boolean mergeLayers, @Nullable HoleFilling filling, Engine engine) {
        int channels = images.stream().anyMatch(InputFrames::hasColour) ? 3 : 1;
        List<InputLayer> layers = new ArrayList<>();
        for (int i = 0; i < images.size(); i++) {
            Image image = images.get(i);
            Raster mask = image.mask().map(Masks::opacity).orElse(null);
            layers.add(new InputLayer(
                    i, Brackets.nameOf(images, i), image, true, withChannels(finite(image, engine), channels), mask));
        }
        layers = mergeLayers ? MergedLayers.of(layers) : layers;
        return filling == null ? Masks.unfilled(layers) : Masks.filled(layers, filling, engine);
    }

    static Raster withChannels(Raster picture, int channels) {
        if (picture.channels() == channels) {
            return picture;
        }
        return channels == 1 ? picture.luma() : Raster.stack(List.of(picture, picture, picture));
    }

    private static boolean hasColour(Image image) {
        if (image.channels() == 1) {
            return false;
        }
        Image mask = image.mask().orElse(null);
        float[][] row = new float[3][image.width()];
        for (int y = 0; y < image.height(); y++) {
            for (int c = 0; c < 3; c++) {
                image.readRow(c, y, row[c]);
            }
            if (Arrays.equals(row[0], row[1]) && Arrays.equals(row[1], row[2])) {
                continue;
            }
            for (int x = 0; x < image.width(); x++) {
                if ((row[0][x] != row[1][x] || row[1][x] != row[2][x]) && (mask == null || mask.sample(0, x, y) > 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** NaN and minus infinity become black, and infinity the brightest finite sample. */
    static Raster finite(Image image, Engine engine) {
        Raster raster = Raster.of(image);
        if (image.sampleType() != SampleType.FLOAT32) {
            return raster;
        }
        List<RangeScan> scans = engine.scan(raster, RangeScan::new);
        if (scans.stream().noneMatch(scan -> scan.outOfRange)) {
            return raster;
        }
        float found =
                (float) scans.stream().mapToDouble(scan -> scan.brightest).max().orElse(0);
        float brightest = found > 0 ? found : 1;
        return Planes.map(raster, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = Math.abs(in[x]) <= LARGEST_SAMPLE ? in[x] : in[x] > 0 ? brightest : 0;
            }
        });
    }

    private static final class RangeScan implements Engine.RowVisitor {
        private boolean outOfRange;
        private float brightest;

        @Override
        public void visit(int y, float[][] channels) {
            for (float[] row : channels) {
                for (float value : row) {
                    if (!(Math.abs(value) <= LARGEST_SAMPLE)) {
                        outOfRange = true;
                    } else if (value > brightest) {
                        brightest = value;
                    }
                }
            }
        }
    }
}
