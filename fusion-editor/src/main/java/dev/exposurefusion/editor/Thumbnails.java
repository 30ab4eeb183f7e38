package dev.exposurefusion.editor;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Small pictures of frames and brackets. Brackets are read one at a time, for that memory is outside the budget. */
final class Thumbnails {
    private static final int LEAST_SIDE = 200;

    private final ReadOptions reading;
    private final Map<Bracket, Reply> ofBrackets = new HashMap<>();

    Thumbnails(ReadOptions reading) {
        this.reading = reading;
    }

    Reply of(Image frame) {
        Execution execution = reading.execution();
        Image small = execution
                .newEngine()
                .render(Filters.shrink(Raster.of(frame), factor(frame.width(), frame.height())), SampleType.UINT8);
        return Reply.picture(small.withMetadata(frame.metadata()), Map.of(), execution);
    }

    /** Shows the middle exposure, without opening the bracket. */
    synchronized Reply of(Bracket bracket) {
        return ofBrackets.computeIfAbsent(bracket, any -> of(readSmall(middle(bracket.inputs.sources()))));
    }

    private static ImageSource middle(List<ImageSource> frames) {
        record Exposed(ImageSource file, ImageDescription header) {}
        return frames.stream()
                .map(file -> new Exposed(file, file.describe()))
                .sorted(Comparator.comparingDouble(
                        frame -> frame.header.exposure().orElse(0)))
                .toList()
                .get(frames.size() / 2)
                .file;
    }

    private Image readSmall(ImageSource frame) {
        try (OpenBracket file = OpenBracket.of(List.of(frame.firstPage()), reading)) {
            return file.readReduced(file.areLayers() ? 1 : Integer.highestOneBit(factor(file.width(), file.height())))
                    .get(0);
        }
    }

    private static int factor(int width, int height) {
        return Math.max(1, Math.max(width, height) / LEAST_SIDE);
    }
}
