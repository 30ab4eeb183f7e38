package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.HALVED;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.ORDINARY;

import dev.exposurefusion.api.plugin.Raster;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The frames' noise at one size.
 *
 * @param responses one for each frame, or none if noise is not to count
 * @param strength the parameter {@code denoise}, by which the measured deviation is multiplied
 * @param scale how many times the frames have been halved
 */
record Noise(List<Response> responses, float strength, int scale) {

    Noise halved() {
        return new Noise(responses, strength, scale + 1);
    }

    /** Returns for each frame two channels, its variance and its squared slope, at these levels of its own. */
    List<Raster> at(List<Raster> levels) {
        float factor = strength * strength * (scale == 0 ? 1 : HALVED);
        return IntStream.range(0, responses.size())
                .mapToObj(k -> responses.get(k).at(levels.get(k), scale, factor))
                .toList();
    }

    /** Returns one figure for how clean a frame is: 1 without noise, and a half with ordinary noise in its mid tones. */
    float cleanness(int frame) {
        return responses.isEmpty()
                ? 1
                : 1 / (1 + strength * strength * responses.get(frame).variance(0, 0.5f) / ORDINARY);
    }
}
