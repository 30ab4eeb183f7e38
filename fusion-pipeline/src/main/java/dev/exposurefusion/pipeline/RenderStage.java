package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.Placement;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The third stage, which fuses the prepared frames into a picture, or merges them into radiance.
 *
 * @param method with the depth of the result, and the edges that meet
 * @param merging null unless radiance or a gain map is wanted
 * @param headroom that of the gain map, if one is wanted
 */
record RenderStage(Fusion method, @Nullable Merging merging, OptionalDouble headroom) {
    /** The share of the progress that fusing takes, if a gain map follows. */
    private static final double FUSED = 0.85;

    static RenderStage of(
            SettingsInUse settings,
            JobOptions options,
            FrameSource source,
            Output.Product product,
            SampleType depth,
            boolean gainMap) {
        // Fusing straight to the depth that is written saves memory, and a second rounding. A wide gamut needs 16 bits
        // until it is converted.
        boolean wide = depth == SampleType.UINT8 && source.metadata().stream().anyMatch(ImageFiles::hasWideGamut);
        Fusion method = options.method
                .execution(options.execution)
                .wrap(wrap(settings, source))
                .sampleType(wide ? SampleType.UINT16 : depth);
        if (product == Output.Product.RADIANCE) {
            return new RenderStage(method, Merging.ofBracket(source, settings), OptionalDouble.empty());
        }
        if (!gainMap) {
            return new RenderStage(method, null, OptionalDouble.empty());
        }
        return new RenderStage(
                method,
                Merging.forGainMap(source, settings, method),
                OptionalDouble.of(settings.get(Setting.HEADROOM).orElseThrow()));
    }

    boolean fuses() {
        return merging == null || headroom.isPresent();
    }

    long pictureBytes(long pixels) {
        return 3 * pixels * method.sampleType().orElseThrow().bytes();
    }

    long bytes(MemoryEstimate frames, long pixels, PrepareSettings prepared) {
        if (!fuses()) {
            return frames.withStep(Merging.MAP_BYTES_A_PIXEL * pixels).bytes();
        }
        int moved = prepared.aligns() && !prepared.crops() ? frames.frames() - 1 : 0;
        // A moved frame's mask is a span for each row, until a circle is closed.
        long masks = prepared.wraps() ? moved * pixels : 0;
        long gain = headroom.isPresent() ? pictureBytes(pixels) + (long) (Merging.GAIN_BYTES_A_PIXEL * pixels) : 0;
        return Math.max(
                method.memoryFor(frames.withMasks(moved)).bytes() + masks,
                frames.withStep(gain).bytes());
    }

    /** {@code bracket} holds the same frames, or smaller copies for a preview, and what earlier renderings of them kept. */
    Picture run(PreparedFrames frames, CachedBracket bracket, View view, Execution execution, Consumer<String> steps) {
        if (merging != null && !fuses()) {
            steps.accept("merging");
            return merging.radiance(frames, execution);
        }
        steps.accept("fusing");
        Rendering fused =
                frames.render(method.execution(execution.step(0, merging == null ? 1 : FUSED)), bracket, view);
        Picture picture = Picture.of(fused, method, frames.geometry(), frames.movement(), frames.warnings());
        if (merging == null) {
            return picture;
        }
        steps.accept("merging");
        return merging.withGainMap(picture, frames, headroom.orElseThrow(), execution.step(FUSED, 1));
    }

    static Wrap wrap(SettingsInUse settings, FrameSource source) {
        List<Metadata> frames = source.metadata();
        WrapChoice wanted = settings.get(Setting.WRAP)
                .orElseGet(() -> frames.stream()
                                .anyMatch(frame -> Placement.isFullCircle(frame, source.width(), source.height()))
                        ? WrapChoice.TRUE
                        : WrapChoice.FALSE);
        return switch (wanted) {
            case FALSE -> Wrap.NONE;
            case CIRCLE -> Wrap.CIRCLE;
            case SPHERE -> Wrap.SPHERE;
            case TRUE ->
                frames.stream().allMatch(frame -> Placement.reachesPoles(frame, source.width(), source.height()))
                        ? Wrap.SPHERE
                        : Wrap.CIRCLE;
        };
    }
}
