package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.internal.shared.Mapping;
import dev.exposurefusion.core.internal.shared.Remap;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** The opcodes that depend on the distance from the optical centre. The farthest corner is at a distance of 1. */
final class RadialOpcodes {
    private RadialOpcodes() {}

    /** An opcode that moves pixels. The others only change their brightness. */
    interface Warp extends Opcode {}

    private record Centre(double x, double y, double radius) {
        static Centre of(double[] shares, Raster picture) {
            double x = shares[0] * (picture.width() - 1);
            double y = shares[1] * (picture.height() - 1);
            return new Centre(
                    x,
                    y,
                    Math.max(
                            1,
                            Math.hypot(Math.max(x, picture.width() - 1 - x), Math.max(y, picture.height() - 1 - y))));
        }
    }

    /** WarpRectilinear: distortion, and with a set of coefficients for each channel also colour fringes. */
    static Warp warp(ByteBuffer in) {
        int count = in.getInt();
        Parameters.require(count == 1 || count == 3);
        List<double[]> planes = Stream.generate(() -> Parameters.coefficients(in, 6))
                .limit(count)
                .toList();
        double[] shares = Parameters.coefficients(in, 2);
        return (camera, type, execution) -> {
            Centre centre = Centre.of(shares, camera);
            List<Mapping> mappings =
                    planes.stream().map(k -> mapping(k, centre)).toList();
            Image stored = execution.newEngine().render(camera, type);
            return Raster.of(Remap.apply(stored, mappings, camera.width(), camera.height(), execution));
        };
    }

    /** FixVignetteRadial: a gain that is a polynomial in the squared distance. */
    static Opcode vignette(ByteBuffer in) {
        double[] k = Parameters.coefficients(in, 5);
        double[] shares = Parameters.coefficients(in, 2);
        return (camera, type, execution) -> {
            Centre centre = Centre.of(shares, camera);
            Raster gains = Raster.compute(camera.width(), camera.height(), 1, List.of(), rows -> {
                float[] out = rows.out(0);
                double down = Math.pow(rows.y() - centre.y, 2);
                for (int x = 0; x < out.length; x++) {
                    double s = ((x - centre.x) * (x - centre.x) + down) / (centre.radius * centre.radius);
                    out[x] = (float) (1 + s * (k[0] + s * (k[1] + s * (k[2] + s * (k[3] + s * k[4])))));
                }
            });
            return Planes.clamp(Planes.times(camera, gains), 0, 1);
        };
    }

    /** {@code k} holds four radial coefficients and two tangential ones. */
    private static Mapping mapping(double[] k, Centre centre) {
        return point -> {
            double x = (point[0] - centre.x) / centre.radius;
            double y = (point[1] - centre.y) / centre.radius;
            double s = x * x + y * y;
            double f = k[0] + s * (k[1] + s * (k[2] + s * k[3]));
            point[0] = centre.x + centre.radius * (f * x + 2 * k[4] * x * y + k[5] * (s + 2 * x * x));
            point[1] = centre.y + centre.radius * (f * y + 2 * k[5] * x * y + k[4] * (s + 2 * y * y));
        };
    }
}
