package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.filter.RowMath;

/** Converts to sRGB from a profile that is a curve and a matrix, several times as fast as the JDK's colour management. */
final class SrgbConversion {
    /** Colours up to this share of the way from grey to the edge of sRGB are not changed by compression. */
    private static final float KNEE = 0.85f;

    private static final CurveTable ENCODING = new CurveTable(LinearLight::toSrgb);

    private SrgbConversion() {}

    /** A wide gamut is compressed, and any other clipped. The result has neither mask nor metadata. */
    static Image of(Image picture, SampleType type, Execution execution) {
        Matrix3 matrix = Primaries.toSrgb(picture.metadata());
        boolean compresses = Primaries.areWide(picture.metadata());
        Raster light = Raster.of(picture).curve(LinearLight.curve(picture.metadata()));
        int width = picture.width();
        Image.Builder result = Image.builder(width, picture.height(), 3, type);
        execution.newEngine().<Engine.RowVisitor>scan(light, () -> {
            float[][] rgb = new float[3][width];
            float[][] scratch = new float[3][width];
            short[] samples = new short[width];

            return (y, in) -> {
                for (int c = 0; c < 3; c++) {
                    matrix.applyRow(c, in[0], in[1], in[2], rgb[c]);
                }
                if (compresses) {
                    compress(rgb, scratch[0], scratch[1], scratch[2]);
                }
                for (int c = 0; c < 3; c++) {
                    ENCODING.apply(rgb[c], 0, samples);
                    result.setRow(c, y, samples);
                }
            };
        });
        return result.build();
    }

    /** Moves colours towards the grey of their own luminance, so that a glow never gets darker as its light grows. */
    private static void compress(float[][] rgb, float[] grey, float[] scale, float[] brightest) {
        RowMath.grey(rgb[0], rgb[1], rgb[2], 0.2126f, 0.0722f, grey);
        RowMath.clamp(grey, 1e-6f, 1 - 1e-6f, grey);
        RowMath.min(rgb[0], rgb[1], scale);
        RowMath.min(scale, rgb[2], scale);
        RowMath.max(rgb[0], rgb[1], brightest);
        RowMath.max(brightest, rgb[2], brightest);
        distance(grey, brightest, scale);
        scale(scale);
        for (float[] channel : rgb) {
            for (int x = 0; x < channel.length; x++) {
                channel[x] = grey[x] + scale[x] * (channel[x] - grey[x]);
            }
        }
    }

    /** Replaces each darkest channel by the colour's distance from grey, which is 1 at the edge of the gamut. */
    private static void distance(float[] grey, float[] brightest, float[] darkest) {
        for (int x = 0; x < grey.length; x++) {
            darkest[x] = Math.max(1 - darkest[x] / grey[x], (brightest[x] - grey[x]) / (1 - grey[x]));
        }
    }

    /** Replaces each distance by the factor that brings it smoothly under 1. */
    private static void scale(float[] distance) {
        for (int x = 0; x < distance.length; x++) {
            float excess = 0.5f * (distance[x] - KNEE + Math.abs(distance[x] - KNEE));
            float kept = excess / (float) Math.sqrt(1 + excess * excess * (1 / ((1 - KNEE) * (1 - KNEE))));
            distance[x] = (KNEE + kept) / (KNEE + excess);
        }
    }
}
