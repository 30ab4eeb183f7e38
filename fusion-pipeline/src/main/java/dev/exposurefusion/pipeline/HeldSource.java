package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/** Frames that have been read, for any number of jobs. */
record HeldSource(
        List<Header> headers, boolean areLayers, boolean readsInTurn, List<Image> frames, List<String> warnings)
        implements Source {
    static HeldSource read(Source source, DoubleConsumer progress) {
        List<Image> frames = source.read(1, progress);
        return new HeldSource(
                source.headers(), source.areLayers(), source.inTurn().isPresent(), frames, source.warnings());
    }

    @Override
    public int width() {
        return frames.get(0).width();
    }

    @Override
    public int height() {
        return frames.get(0).height();
    }

    @Override
    public MemoryEstimate memory(int reduction) {
        return Reduction.memory(frames, reduction);
    }

    @Override
    public long bytesHeldByCaller() {
        return memory(1).bytes();
    }

    @Override
    public List<Image> read(int reduction, DoubleConsumer progress) {
        return frames;
    }

    @Override
    public Optional<IntFunction<Image>> inTurn() {
        return readsInTurn ? Optional.of(frames::get) : Optional.empty();
    }

    @Override
    public void close() {}
}
