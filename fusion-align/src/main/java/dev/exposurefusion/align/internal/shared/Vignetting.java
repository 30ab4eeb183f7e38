package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.internal.shared.LensModel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Gives a frame back the light that its lens has lost towards the corners. */
public final class Vignetting {
    /** Gains are applied to light raised to the inverse of this, where a table resolves the shadows. */
    private static final double GAMMA = 2.4;

    /** A model can fall to 0 just beyond the corners that it was measured for. */
    private static final double LEAST_LIGHT = 1.0 / 16;

    private static final int RINGS = 8192;

    private Vignetting() {}

    /** {@code radiance} says that floats are linear even without a profile. */
    public static Image removed(Image frame, LensModel lens, boolean radiance, Execution execution) {
        if (lens.vignetting().equals(LensModel.UNCHANGED)) {
            return frame;
        }
        Metadata metadata = frame.metadata();
        Raster samples = Raster.of(frame);
        Raster corrected;
        if (frame.sampleType() == SampleType.FLOAT32) {
            // Floats may lie beyond white, where a profile's curve ends.
            boolean linear = LinearLight.isLinear(metadata) || radiance;
            corrected = Planes.times(samples, gains(frame, lens, linear ? 1 : GAMMA));
        } else {
            DoubleUnaryOperator toLight = metadata.response().orElseGet(() -> LinearLight.curve(metadata));
            double white = toLight.applyAsDouble(1);
            DoubleUnaryOperator toRoot =
                    sample -> Math.pow(Math.max(toLight.applyAsDouble(sample), 0) / white, 1 / GAMMA);
            corrected = Planes.clamp(Planes.times(samples.curve(toRoot), gains(frame, lens, GAMMA)), 0, 1)
                    .curve(root -> inverse(toRoot, root));
        }
        return execution
                .newEngine()
                .render(corrected, frame.sampleType())
                .withMask(frame.mask().orElse(null))
                .withMetadata(metadata);
    }

    private static Raster gains(Image frame, LensModel lens, double gamma) {
        DoubleUnaryOperator light = LensModel.polynomial(lens.vignetting());
        float[] bySquare = new float[RINGS + 1];
        for (int i = 0; i <= RINGS; i++) {
            bySquare[i] = (float) Math.pow(
                    Math.max(light.applyAsDouble(Math.sqrt((double) i / RINGS)), LEAST_LIGHT), -1 / gamma);
        }
        int width = frame.width();
        float scale = (float) (4 * RINGS / Math.pow(Math.hypot(width, frame.height()), 2));
        return Raster.compute(width, frame.height(), 1, List.of(), rows -> {
            float[] out = rows.out(0);
            float down = rows.y() - (frame.height() - 1) / 2f;
            for (int x = 0; 2 * x < width; x++) {
                float across = x - (width - 1) / 2f;
                out[x] = bySquare[(int) (scale * (across * across + down * down))];
                out[width - 1 - x] = out[x];
            }
        });
    }

    private static double inverse(DoubleUnaryOperator rising, double value) {
        double found = 0;
        for (double step = 0.5; step > 1e-6; step /= 2) {
            found += rising.applyAsDouble(found + step) <= value ? step : 0;
        }
        return found;
    }
}
