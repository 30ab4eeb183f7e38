package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Follows a fusion's progress, and stops it when asked. */
public final class ProgressAndCancellation {
    private ProgressAndCancellation() {}

    /** Takes OUT IN..., and gives up after a minute. */
    public static void main(String[] args) {
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());
        long start = System.nanoTime();
        fuse(frames, share -> System.out.printf("\r%3.0f%%", 100 * share), () -> System.nanoTime() - start > 60e9)
                .ifPresent(fused -> ImageFiles.write(fused, Path.of(args[0])));
        System.out.println();
    }

    /** Returns the result, or nothing if it was cancelled. Both callbacks may be called on any of the job's threads. */
    static Optional<Image> fuse(List<Image> frames, DoubleConsumer progressBar, BooleanSupplier cancelPressed) {
        Pipeline pipeline = Pipeline.standard().onProgress(progressBar).cancelWhen(cancelPressed);
        try {
            return Optional.of(pipeline.fuse(Inputs.images(frames)).image());
        } catch (CancellationException cancelled) {
            return Optional.empty();
        }
    }
}
