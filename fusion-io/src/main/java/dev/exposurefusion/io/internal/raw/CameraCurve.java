package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.core.LinearLight;

/**
 * A tone curve like a camera's, applied to each channel. It multiplies the odds of the light, and raises them to a power. So black and
 * white stay where they are at any gain, nothing is clipped, and the curve can be undone exactly.
 *
 * @param stops the gain in the shadows: a DNG's BaselineExposure
 */
public record CameraCurve(double stops) {
    /** These two are fitted to the previews that cameras and Adobe's converter embed. */
    private static final double CONTRAST = 1.27;

    private static final double GAIN = 3.1;

    /** Returns the sample, on sRGB's curve, for light in which 1 fills the sensor. */
    double sample(double light) {
        return LinearLight.toSrgb(withOdds(light, GAIN * Math.pow(2, stops), CONTRAST));
    }

    /** Undoes {@link #sample}, but keeps the gain. */
    public double light(double sample) {
        double gain = Math.pow(2, stops);
        return gain * withOdds(LinearLight.fromSrgb(sample), Math.pow(GAIN * gain, -CONTRAST), 1 / CONTRAST);
    }

    private static double withOdds(double share, double factor, double power) {
        return share <= 0 ? 0 : share >= 1 ? 1 : 1 / (1 + Math.pow((1 - share) / (factor * share), power));
    }
}
