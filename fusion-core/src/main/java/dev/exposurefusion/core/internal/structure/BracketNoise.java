package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.HALVED;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.ORDINARY;

import java.util.List;

/**
 * The frames' noise at one size.
 *
 * @param responses one for each frame, or none if noise is not to count
 * @param strength the parameter {@code denoise}, by which the measured deviation is multiplied
 * @param scale how many times the frames have been halved
 */
record BracketNoise(List<NoiseModel> responses, float strength, int scale) {

    /** {@code factor} is a power of two. */
    BracketNoise shrunk(int factor) {
        return new BracketNoise(responses, strength, scale + Integer.numberOfTrailingZeros(factor));
    }

    /** Returns each frame's table for {@link NoiseModel#lookUp}. */
    float[][] tables() {
        float[][] tables = new float[responses.size()][];
        for (int k = 0; k < tables.length; k++) {
            tables[k] = responses.get(k).table(scale, strength * strength * (scale == 0 ? 1 : HALVED));
        }
        return tables;
    }

    /** Returns one figure for how clean a frame is: 1 without noise, and a half with ordinary noise in its mid tones. */
    float cleanness(int frame) {
        return responses.isEmpty()
                ? 1
                : 1 / (1 + strength * strength * responses.get(frame).variance(0.5f) / ORDINARY);
    }
}
