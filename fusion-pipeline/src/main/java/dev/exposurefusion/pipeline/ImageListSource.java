package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.ReadOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Frames that are in memory already. */
final class ImageListSource implements Source {
    private final List<Image> given;
    private final List<Image> placed;
    private final ReadOptions options;

    ImageListSource(List<Image> pictures, ReadOptions options) {
        this.given = pictures;
        this.placed = Placement.onOneCanvas(pictures, options);
        this.options = options;
        options.check(placed);
    }

    @Override
    public List<Header> headers() {
        return IntStream.range(0, placed.size())
                .mapToObj(i -> new Header(
                        Brackets.nameOf(placed, i),
                        (long) given.get(i).width() * given.get(i).height(),
                        placed.get(i).channels(),
                        placed.get(i).sampleType(),
                        placed.get(i).metadata(),
                        null))
                .toList();
    }

    @Override
    public int width() {
        return placed.get(0).width();
    }

    @Override
    public int height() {
        return placed.get(0).height();
    }

    @Override
    public boolean areLayers() {
        return !placed.equals(given);
    }

    @Override
    public MemoryEstimate memory(int reduction) {
        return reduction == 1 ? MemoryEstimate.of(placed) : Reduction.memory(placed, reduction);
    }

    @Override
    public long bytesHeldByCaller() {
        return placed.stream().mapToLong(Image::sizeInBytes).sum();
    }

    @Override
    public List<Image> read(int reduction, DoubleConsumer progress) {
        return ImageFiles.asBracket(
                Reduction.apply(placed, reduction, options.execution()),
                options.withExecution(options.execution().onProgress(progress)));
    }

    @Override
    public Optional<IntFunction<Image>> inTurn() {
        return Optional.empty();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}
}
