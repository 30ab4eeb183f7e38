package dev.exposurefusion.editor;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Small pictures of frames and brackets. Brackets are read one at a time, for that memory is outside the budget. */
final class Thumbnails {
    private static final int SIDE = 200;

    private final ReadOptions reading;
    private final Map<Bracket, Reply> ofBrackets = new HashMap<>();

    Thumbnails(ReadOptions reading) {
        this.reading = reading;
    }

    Reply of(Image frame) {
        Execution execution = reading.execution();
        return Reply.picture(Resizing.toFit(frame, SIDE, execution), Map.of(), execution);
    }

    /** Shows the middle exposure, without opening the bracket. */
    synchronized Reply of(Bracket bracket) {
        return ofBrackets.computeIfAbsent(bracket, any -> of(readSmall(middle(bracket.inputs.sources()))));
    }

    private static ImageSource middle(List<ImageSource> frames) {
        return frames.get(
                Ranks.order(
                        frames.size(), i -> frames.get(i).describe().exposure().orElse(0))[frames.size() / 2]);
    }

    private Image readSmall(ImageSource frame) {
        try (OpenBracket file = OpenBracket.of(List.of(frame.firstPage()), reading)) {
            int factor = Math.max(1, Math.max(file.width(), file.height()) / SIDE);
            return file.readReduced(file.areLayers() ? 1 : Integer.highestOneBit(factor))
                    .get(0);
        }
    }
}
