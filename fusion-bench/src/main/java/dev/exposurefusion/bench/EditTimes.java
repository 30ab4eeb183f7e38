package dev.exposurefusion.bench;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Times the changes of an open bracket beside a fresh preview. */
final class EditTimes {
    private static final int SIDE = 1600;

    private EditTimes() {}

    static void print(Path bracket) {
        Inputs files = Inputs.files(List.of(bracket));
        try (Edit edit = Pipeline.standard().edit(files)) {
            Inputs small = Inputs.images(edit.frames().stream()
                    .map(frame -> Resizing.toFit(frame, SIDE))
                    .toList());
            AtomicInteger step = new AtomicInteger();
            Supplier<Edit> moved = () -> edit.with("shadows", step.incrementAndGet() / 100.0);
            Map<String, Double> times = new InterleavedTimer()
                    .add(
                            "a fresh preview: `size(1600)` from the files",
                            () -> Pipeline.standard().size(SIDE).fuse(files))
                    .add(
                            "the same from frames of 1600 px in memory",
                            () -> Pipeline.standard().fuse(small))
                    .add("`shadows` changed: the preview", () -> moved.get().preview(SIDE))
                    .add(
                            "`shadows` changed: 1400 × 900 at 100%",
                            () -> moved.get().region(new Area(900, 900, 1400, 900)))
                    .run();
            Table.start("editing " + bracket.getFileName(), "ms", "over a fresh preview");
            double fresh = times.values().iterator().next();
            times.forEach((name, seconds) ->
                    Table.row(name, Table.number(1000 * seconds, 0), Table.number(seconds / fresh, 2)));
        }
    }
}
