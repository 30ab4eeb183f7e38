package dev.exposurefusion.core.internal.additive;

import static dev.exposurefusion.core.AdditiveParameters.BLUE;
import static dev.exposurefusion.core.AdditiveParameters.GREEN;
import static dev.exposurefusion.core.AdditiveParameters.RED;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** The ways to make one grey value of red, green and blue. */
final class Projectors {

    private Projectors() {}

    static Raster project(Raster picture, Parameter<String> projector, Context context) {
        if (picture.channels() == 1) {
            return picture;
        }
        return switch (context.get(projector)) {
            case "average" -> mixed(picture, 1, 1, 1);
            case "anti-value" -> Planes.foldChannels(picture, RowMath::min);
            case "value" -> Planes.foldChannels(picture, RowMath::max);
            case "lightness" ->
                Planes.linear(
                        Planes.plus(
                                Planes.foldChannels(picture, RowMath::min), Planes.foldChannels(picture, RowMath::max)),
                        0.5f,
                        0);
            case "luminance" -> mixed(picture, 0.3, 0.59, 0.11);
            case "l-star" -> lStar(picture);
            case "pl-star" -> lStar(picture.curve(value -> Math.pow(Math.max(value, 0), 1 / 0.45)));
            default -> mixed(picture, context.get(RED), context.get(GREEN), context.get(BLUE));
        };
    }

    /** CIE lightness, of the luminance that Rec. 709's primaries give. */
    private static Raster lStar(Raster linear) {
        return mixed(linear, 0.212671, 0.715160, 0.072169)
                .curve(y -> y > 0.008856 ? 1.16 * Math.cbrt(y) - 0.16 : 9.033 * y);
    }

    private static Raster mixed(Raster picture, double red, double green, double blue) {
        double sum = red + green + blue;
        if (sum == 0) {
            throw new ConfigurationException("the channel mixer's red, green and blue cannot all be 0");
        }
        float r = (float) (red / sum);
        float b = (float) (blue / sum);
        return Raster.compute(
                1,
                0,
                List.of(picture),
                rows -> RowMath.grey(rows.in(picture, 0), rows.in(picture, 1), rows.in(picture, 2), r, b, rows.out(0)));
    }
}
