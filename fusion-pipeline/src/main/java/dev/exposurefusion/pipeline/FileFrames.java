package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Frames in files, streams or arrays of bytes. */
final class FileFrames implements FrameSource {
    private final Inputs inputs;
    private final List<FrameHeader> headers;
    private final int width;
    private final int height;
    private final boolean areLayers;

    /** For a reduction of 1, 2, 4 and so on. */
    private final List<MemoryEstimate> memory = new ArrayList<>();

    FileFrames(Inputs inputs, ReadOptions options) {
        this.inputs = inputs;
        try (OpenBracket files = open(options)) {
            headers = files.descriptions().stream()
                    .map(file -> new FrameHeader(
                            file.name(),
                            (long) file.width() * file.height(),
                            file.channels(),
                            file.sampleType(),
                            file.metadata(),
                            file))
                    .toList();
            width = files.width();
            height = files.height();
            areLayers = files.areLayers();
            for (int reduction = 1; reduction <= (areLayers ? 1 : Reduction.GREATEST); reduction *= 2) {
                memory.add(files.memory(reduction));
            }
        }
    }

    OpenBracket open(ReadOptions options) {
        // A stream or an array may be a stranger's upload, so only files start converters by default.
        boolean ownFiles = inputs.paths().size() == inputs.sources().size();
        return OpenBracket.of(
                inputs.sources(), options.withConverters(options.converters().orElse(ownFiles)));
    }

    @Override
    public List<FrameHeader> headers() {
        return headers;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public boolean areLayers() {
        return areLayers;
    }

    @Override
    public MemoryEstimate memory(int reduction) {
        return memory.get(Integer.numberOfTrailingZeros(reduction));
    }

    @Override
    public long bytesHeldByCaller() {
        return 0;
    }

    @Override
    public List<Image> read(ReadOptions options, int reduction, Consumer<Warning> warnings) {
        try (OpenBracket files = open(options)) {
            List<Image> frames = files.readReduced(reduction);
            files.warnings().stream().map(Warning::of).forEach(warnings);
            return frames;
        }
    }

    /** Tells whether the frames can be read one at a time, with nothing to match between them. */
    boolean areAlike() {
        return !areLayers
                && headers.stream().map(FrameHeader::channels).distinct().count() == 1;
    }
}
