package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.ReadOptions;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Frames that are in memory already. */
final class ImageFrames implements FrameSource {
    private final List<Image> placed;
    private final List<FrameHeader> headers;
    private final boolean areLayers;

    ImageFrames(List<Image> given, ReadOptions options) {
        placed = Placement.onOneCanvas(given, options);
        options.check(placed);
        areLayers = !placed.equals(given);
        headers = IntStream.range(0, placed.size())
                .mapToObj(i -> new FrameHeader(
                        Brackets.nameOf(placed, i),
                        (long) given.get(i).width() * given.get(i).height(),
                        placed.get(i).channels(),
                        placed.get(i).sampleType(),
                        placed.get(i).metadata(),
                        null))
                .toList();
    }

    @Override
    public List<FrameHeader> headers() {
        return headers;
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
        return areLayers;
    }

    @Override
    public MemoryEstimate memory(int reduction) {
        return reduction == 1
                ? MemoryEstimate.of(placed)
                : MemoryEstimate.of(
                        Resampling.reduced(width(), reduction),
                        Resampling.reduced(height(), reduction),
                        placed.stream()
                                .mapToLong(frame -> frame.sizeInBytes() / reduction / reduction)
                                .toArray());
    }

    @Override
    public long bytesHeldByCaller() {
        return placed.stream().mapToLong(Image::sizeInBytes).sum();
    }

    @Override
    public List<Image> read(ReadOptions options, int reduction, Consumer<Warning> warnings) {
        options.check(placed);
        return ImageFiles.asBracket(Reduction.apply(placed, reduction, options.execution()), options);
    }
}
