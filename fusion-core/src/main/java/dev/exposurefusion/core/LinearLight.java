package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import java.util.function.DoubleUnaryOperator;

/**
 * Moves pictures between linear light and a gamma of 2.2, keeping their primaries. Alignment and fusion judge tones as
 * the eye does, so they want frames that are encoded. {@code Pipeline} does this by itself.
 */
public final class LinearLight {
    /** As near to 2.2 as a profile can say. */
    private static final int GAMMA_IN_256THS = 563;

    private static final double GAMMA = GAMMA_IN_256THS / 256.0;

    private LinearLight() {}

    /** Tells whether the colour profile says that samples are in proportion to light. */
    public static boolean isLinear(Metadata metadata) {
        return metadata.iccProfile().filter(ProfileCurves::areLinear).isPresent();
    }

    /** Returns a linear picture encoded, in 16 bits or floats and under a profile to match, and any other as it is. */
    public static Image encode(Image picture, Execution execution) {
        if (!isLinear(picture.metadata())) {
            return picture;
        }
        SampleType type = picture.sampleType() == SampleType.UINT8 ? SampleType.UINT16 : picture.sampleType();
        return raised(picture, 1 / GAMMA, type, execution).withMetadata(encoded(picture.metadata()));
    }

    /** Undoes {@link #encode} for a picture that was made from encoded ones. {@code linear} gives the profile to go back to. */
    public static Image decode(Image picture, Metadata linear, SampleType type, Execution execution) {
        return raised(picture, GAMMA, type, execution)
                .withMetadata(
                        picture.metadata().withIccProfile(linear.iccProfile().orElse(null)));
    }

    /** Returns the curve from a sample, 0 to 1, to its light: the profile's, or sRGB's if there is none that has one. */
    public static DoubleUnaryOperator curve(Metadata metadata) {
        return metadata.iccProfile().flatMap(ProfileCurves::toLight).orElse(LinearLight::fromSrgb);
    }

    /** Returns the light of an sRGB sample, both from 0 to 1. */
    public static double fromSrgb(double sample) {
        return sample <= 0.04045 ? sample / 12.92 : Math.pow((sample + 0.055) / 1.055, 2.4);
    }

    /** Undoes {@link #fromSrgb}. */
    public static double toSrgb(double light) {
        return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
    }

    /** Returns the metadata for a picture's linear light: its profile has the same primaries, or is dropped if it is a table. */
    public static Metadata linear(Metadata metadata) {
        return metadata.withIccProfile(metadata.iccProfile()
                .filter(profile -> ProfileCurves.toLight(profile).isPresent())
                .map(profile -> ProfileCurves.withGamma(profile, 256, "Linear light"))
                .orElse(null));
    }

    static Metadata encoded(Metadata metadata) {
        return isLinear(metadata)
                ? metadata.withIccProfile(ProfileCurves.withGamma(
                        metadata.iccProfile().orElseThrow(), GAMMA_IN_256THS, "Gamma 2.2, from a linear profile"))
                : metadata;
    }

    /** Colours outside the gamut have negative samples, which keep their sign. */
    private static Image raised(Image picture, double power, SampleType type, Execution execution) {
        Raster samples = Raster.of(picture);
        DoubleUnaryOperator curve = value -> Math.copySign(Math.pow(Math.abs(value), power), value);
        // For floats a table would be too coarse near black.
        Raster raised = picture.sampleType() != SampleType.FLOAT32
                ? samples.curve(curve)
                : Planes.map(samples, (in, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = (float) curve.applyAsDouble(in[x]);
                    }
                });
        return execution
                .newEngine()
                .render(raised, type)
                .withMask(picture.mask().orElse(null));
    }
}
