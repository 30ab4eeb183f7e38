package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The first stage, which decodes the frames and scales their samples so that white is 1.
 *
 * @param reference the frame whose colour profile, orientation and white balance the others take, if the user chose one
 * @param radiance whether samples may lie far beyond white
 * @param reduction what the frames' sides are divided by
 */
record ReadStage(Optional<Integer> reference, Optional<Double> whiteLevel, boolean radiance, int reduction) {
    /** The frames as they were shot. */
    record Frames(List<Image> images, List<Warning> warnings) {}

    static ReadStage of(Settings settings, Fusion method, int reduction) {
        return new ReadStage(
                settings.get(Setting.REFERENCE).map(frame -> frame - 1),
                settings.get(Setting.WHITE_LEVEL),
                method.takesRadiance(),
                reduction);
    }

    /** Reads only the headers, and checks them against the limits. */
    FrameSource open(Inputs inputs, ReadOptions limits) {
        return inputs.pictures().isEmpty()
                ? new FileFrames(inputs, options(limits))
                : new ImageFrames(inputs.pictures(), options(limits));
    }

    /** Matching colour profiles copies one frame at a time. */
    long bytes(FrameSource source) {
        return source.memory(reduction)
                .withCopies(Math.min(1, source.count() - 1))
                .bytes();
    }

    Frames run(FrameSource source, ReadOptions limits, Execution execution) {
        List<Warning> warnings = new ArrayList<>();
        List<Image> frames =
                new ArrayList<>(source.read(options(limits).withExecution(execution), reduction, warnings::add));
        SampleRange range = range(source, frames, warnings::add);
        frames.replaceAll(frame -> range.scaled(frame, execution));
        // Floats keep what lies beyond white.
        whiteLevel
                .filter(level -> source.deepest() != SampleType.FLOAT32)
                .ifPresent(level -> SampleRange.requireNotBurntOut(frames, level));
        return new Frames(List.copyOf(frames), List.copyOf(warnings));
    }

    ReadOptions options(ReadOptions limits) {
        ReadOptions options =
                reference.map(limits::withReference).orElse(limits).withLinearRaw(radiance || limits.linearRaw());
        return whiteLevel.map(options::withWhiteLevel).orElse(options);
    }

    /** Finds what the samples tell of their range, where the headers and the user did not. */
    SampleRange range(FrameSource source, List<Image> frames, Consumer<Warning> warnings) {
        // The decoders apply a stated white level, so only pictures from memory still need it.
        boolean scaled = (whiteLevel.isPresent() && source.headers().get(0).file() != null)
                || source.headers().stream()
                        .anyMatch(frame -> frame.isIn(format -> format.needsConverter()
                                || format == ImageFormat.RADIANCE
                                || format == ImageFormat.EXR));
        return radiance || scaled
                ? SampleRange.FULL
                : SampleRange.of(
                        frames,
                        reduction > 1,
                        whiteLevel.stream().mapToDouble(level -> level).findAny(),
                        warnings);
    }
}
