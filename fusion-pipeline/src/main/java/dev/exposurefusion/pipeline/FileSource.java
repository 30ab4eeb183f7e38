package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/** Frames in files, streams or arrays of bytes. */
final class FileSource implements Source {
    private final OpenBracket files;
    private final List<Header> headers;

    /** The files are opened before the plan gives reading its share of the progress. */
    private volatile DoubleConsumer progress = share -> {};

    FileSource(Inputs inputs, ReadOptions options) {
        // A stream or an array may be a stranger's upload.
        boolean ownFiles = inputs.paths().size() == inputs.sources().size();
        files = OpenBracket.of(
                inputs.sources(),
                options.withConverters(options.converters().orElse(ownFiles))
                        .withExecution(options.execution().onProgress(share -> progress.accept(share))));
        headers = files.descriptions().stream()
                .map(file -> new Header(
                        file.name(),
                        (long) file.width() * file.height(),
                        file.channels(),
                        file.sampleType(),
                        file.metadata(),
                        file))
                .toList();
    }

    @Override
    public List<Header> headers() {
        return headers;
    }

    @Override
    public int width() {
        return files.width();
    }

    @Override
    public int height() {
        return files.height();
    }

    @Override
    public boolean areLayers() {
        return files.areLayers();
    }

    @Override
    public MemoryEstimate memory(int reduction) {
        return files.memory(reduction);
    }

    @Override
    public long bytesHeldByCaller() {
        return 0;
    }

    @Override
    public List<Image> read(int reduction, DoubleConsumer listener) {
        progress = listener;
        return files.readReduced(reduction);
    }

    @Override
    public Optional<IntFunction<Image>> inTurn() {
        boolean alike = !areLayers()
                && headers.stream().map(Header::channels).distinct().count() == 1;
        return alike ? Optional.of(files::read) : Optional.empty();
    }

    @Override
    public List<String> warnings() {
        return files.warnings();
    }

    @Override
    public void close() {
        files.close();
    }
}
