package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.WriteOptions;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pictures that are written beside the result: the prepared frames, and the method's weights. */
record SideOutputs(
        @Nullable NumberedPictures aligned, @Nullable NumberedPictures weights) {
    static SideOutputs checked(JobOptions options, Inputs inputs) {
        return new SideOutputs(
                options.alignedFolder == null
                        ? null
                        : new NumberedPictures(options.alignedFolder, "aligned", "tif", inputs, options.overwrite),
                options.weightsFolder == null
                        ? null
                        : new NumberedPictures(options.weightsFolder, "weights", "png", inputs, options.overwrite));
    }

    boolean any() {
        return aligned != null || weights != null;
    }

    /** {@code fusing} is the memory of fusing the frames. */
    long bytes(MemoryEstimate frames, long pixels, long fusing) {
        return Math.max(
                aligned == null ? 0 : frames.withCopies(1).bytes(),
                weights == null ? 0 : fusing + frames.frames() * pixels);
    }

    /** {@code method} is null if the frames are not fused. */
    void write(
            PreparedFrames frames,
            @Nullable Fusion method,
            WriteOptions options,
            Execution execution,
            Consumer<String> steps) {
        if (aligned != null) {
            steps.accept("saving");
            aligned.write(frames.images(), options.withExecution(execution.step(0, 0.3)));
        }
        if (weights != null && method != null) {
            steps.accept("weighing");
            List<Image> maps = method.reference(frames.geometry().reference())
                    .execution(execution.step(0.3, 0.7))
                    .sampleType(SampleType.UINT8)
                    .weights(frames.images());
            weights.write(maps, WriteOptions.defaults().withExecution(execution.step(0.7, 1)));
        }
    }
}
