package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.io.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A picture for each frame, written beside the result as {@code KIND-01.png} and so on. */
final class NumberedPictures {
    private final OutputFolder folder;
    private final String kind;

    /** Checks, before the work starts, that none would replace an input. */
    NumberedPictures(Path folder, String kind, Inputs inputs) {
        this.folder = OutputFolder.checked(folder, inputs.paths());
        this.kind = kind;
        for (int i = 0; i < inputs.sources().size(); i++) {
            this.folder.check(name(i, inputs.sources().size()));
        }
    }

    void write(List<Image> pictures, Execution execution) {
        // The mark keeps them from being taken for frames.
        Metadata mark = Metadata.none().withProcessing(kind);
        List<Path> files = IntStream.range(0, pictures.size())
                .mapToObj(i -> folder.prepare(name(i, pictures.size())))
                .toList();
        execution.divide(
                pictures.size(),
                (own, i) -> ImageFiles.write(
                        pictures.get(i).withMetadata(mark),
                        files.get(i),
                        WriteOptions.defaults().withExecution(own)));
    }

    private String name(int index, int count) {
        return String.format(Locale.ROOT, count < 100 ? "%s-%02d.png" : "%s-%03d.png", kind, index + 1);
    }
}
