package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Mismatch;
import dev.exposurefusion.core.internal.engine.BadSampleException;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Checks that parts keep their contracts. Shapes are checked at once. Samples are checked only in the combined weights and in
 * the result, which is nearly free; if one is bad, each part's rasters are searched in turn to name the part at fault.
 */
final class ContractChecks {
    private final List<PartOutput> outputs = new ArrayList<>();

    /** Returns the same samples, but stops the pass at one that is NaN or infinite. */
    static Raster finite(Raster raster) {
        return Raster.compute(raster.channels(), 0, List.of(raster), rows -> {
            float[] faults = rows.workspace(float[].class, () -> new float[raster.width()]);
            for (int c = 0; c < raster.channels(); c++) {
                copyAndMark(rows.in(raster, c), rows.out(c), faults);
            }
            requireNone(faults);
        });
    }

    /** Adds something other than zero to {@code faults} wherever a weight times a scale is negative, NaN or infinite. */
    static void markBadWeights(float[] weights, float scale, float[] faults) {
        for (int x = 0; x < faults.length; x++) {
            float scaled = weights[x] * scale;
            faults[x] += Math.abs(scaled) - scaled;
        }
    }

    /** Stops the pass unless a row of faults is all zero. */
    static void requireNone(float[] faults) {
        // Comparing each sample with the next needs no row of zeros.
        if (faults[0] != 0 || Mismatch.of(faults, 0, faults, 1, faults.length - 1) >= 0) {
            throw new BadSampleException();
        }
    }

    void frames(ConfiguredPart configured, List<Frame> frames, Raster shape) {
        if (frames.isEmpty()) {
            throw new PluginException(configured + " left no frames");
        }
        Frame first = frames.get(0);
        for (Frame frame : frames) {
            picture(configured, frame.picture(), shape, first.picture().channels());
            picture(configured, frame.samples(), shape, first.samples().channels());
            frame.weightFactors().forEach(factor -> weight(configured, factor, frame));
        }
    }

    void weights(ConfiguredPart configured, List<Raster> weights, List<Frame> frames) {
        if (weights.size() != frames.size()) {
            throw new PluginException(
                    configured + " returned " + weights.size() + " weights for " + frames.size() + " frames");
        }
        for (int i = 0; i < frames.size(); i++) {
            weight(configured, weights.get(i), frames.get(i));
        }
    }

    void picture(ConfiguredPart configured, Raster raster, Raster shape, int channels) {
        requireShape(configured, raster, shape, channels);
        outputs.add(new PartOutput(configured, raster, false, null));
    }

    /** Notes a raster whose part is at fault only if {@code source} is sound. */
    void derived(ConfiguredPart configured, Raster raster, Raster source) {
        outputs.add(new PartOutput(configured, raster, false, source));
    }

    void clear() {
        outputs.clear();
    }

    /** Returns nothing if every part is sound, so that only the product of their weights can have overflowed. */
    Optional<PluginException> findFault(Engine engine) {
        for (PartOutput output : outputs) {
            Optional<Float> bad = search(engine, output.raster, output.isWeight);
            if (bad.isPresent()
                    && (output.source == null
                            || search(engine, output.source, false).isEmpty())) {
                return Optional.of(new PluginException(output.configured + fault(bad.get(), output.isWeight)));
            }
        }
        return Optional.empty();
    }

    private static String fault(float sample, boolean isWeight) {
        if (Float.floatToRawIntBits(sample) == StreamingEngine.UNWRITTEN) {
            return " left samples unwritten; a kernel must fill every column of every channel";
        }
        return " returned " + (isWeight ? (sample < 0 ? "a negative weight, " : "a weight of ") : "a sample of ")
                + sample;
    }

    private void weight(ConfiguredPart configured, Raster weight, Frame frame) {
        int blended = frame.samples().channels();
        if (weight.channels() != 1 && weight.channels() != blended) {
            throw new ConfigurationException(
                    configured + " weighs " + weight.channels() + " channels, but the frames to blend have " + blended
                            + "; use a remapper that keeps colour, or a metric with one weight a pixel");
        }
        requireShape(configured, weight, frame.samples(), weight.channels());
        outputs.add(new PartOutput(configured, weight, true, null));
    }

    private static void requireShape(ConfiguredPart configured, Raster raster, Raster shape, int channels) {
        if (raster.width() != shape.width() || raster.height() != shape.height() || raster.channels() != channels) {
            throw new PluginException(configured + " returned a raster of " + raster + " where " + shape.width() + " x "
                    + shape.height() + " x " + channels + " was due");
        }
    }

    private static Optional<Float> search(Engine engine, Raster raster, boolean isWeight) {
        AtomicReference<Float> found = new AtomicReference<>();
        try {
            engine.<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
                for (float[] row : channels) {
                    for (float value : row) {
                        if (!Float.isFinite(value) || (isWeight && value < 0)) {
                            found.set(value);
                            throw new BadSampleException();
                        }
                    }
                }
            });
        } catch (BadSampleException stopped) {
            // Thrown by the visitor above, or by weights that overflow although every metric is valid.
        }
        return Optional.ofNullable(found.get());
    }

    private static void copyAndMark(float[] in, float[] out, float[] faults) {
        for (int x = 0; x < out.length; x++) {
            float value = in[x];
            out[x] = value;
            faults[x] += value * 0;
        }
    }

    private record PartOutput(
            ConfiguredPart configured,
            Raster raster,
            boolean isWeight,
            @Nullable Raster source) {}
}
