package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import java.util.List;

/** Scales samples that do not fill their type, such as 12 bits stored in 16, so that white is 1. */
public final class WhiteLevels {
    private WhiteLevels() {}

    /** Refuses a white level that a frame's samples, which end at {@code full}, cannot reach. */
    public static void requireReachable(ReadOptions options, SampleType type, double full, String name, int index) {
        if (type != SampleType.FLOAT32 && options.whiteLevel().orElse(0) > full) {
            throw new ConfigurationException(
                            name + ": its samples end at " + Math.round(full) + ", so the white level cannot be "
                                    + Parameter.format(options.whiteLevel().getAsDouble()))
                    .advising("Leave out --white-level.", "Leave out ReadOptions.withWhiteLevel.")
                    .inFrame(index);
        }
    }

    static boolean isStated(InputFile input) {
        InputMetadata tags = input.header().tags();
        return tags.largestSample() >= 255
                && tags.largestSample() < tags.fullScale(input.header().sampleType());
    }

    static void apply(Image[] frames, List<InputFile> inputs, ReadOptions options) {
        long first = inputs.get(0).header().tags().largestSample();
        boolean shared = frames.length > 1
                && inputs.stream().allMatch(input -> input.header().tags().largestSample() == first);
        for (int i = 0; i < frames.length; i++) {
            Image frame = frames[i];
            InputMetadata tags = inputs.get(i).header().tags();
            double full = tags.fullScale(frame.sampleType());
            double white = options.whiteLevel()
                    .orElseGet(() -> isWhite(tags.largestSample(), full, shared, frame) ? tags.largestSample() : full);
            if (white != full) {
                frames[i] = amplified(frame, (float) (full / white), options.execution());
            }
        }
    }

    /** Some writers give a picture's own brightest sample in MaxSampleValue, and some give 255 whatever the depth. */
    private static boolean isWhite(long stated, double full, boolean shared, Image frame) {
        return stated >= 255
                && stated < full
                && (shared || Long.bitCount(stated + 1) == 1)
                && SampleBounds.areWithin(frame, (stated + 0.5) / full + 1e-5);
    }

    private static Image amplified(Image frame, float gain, Execution execution) {
        return execution
                .newEngine()
                .render(Planes.linear(Raster.of(frame), gain, 0), frame.sampleType())
                .withMask(frame.mask().orElse(null))
                .withMetadata(frame.metadata());
    }
}
