package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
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
    private final String extension;

    /** Checks, before the work starts, that none would replace an input. */
    NumberedPictures(Path folder, String kind, String extension, Inputs inputs) {
        this.extension = extension;
        this.folder = OutputFolder.checked(folder, inputs.paths());
        this.kind = kind;
        for (int i = 0; i < inputs.sources().size(); i++) {
            this.folder.check(name(i, inputs.sources().size()));
        }
    }

    void write(List<Image> pictures, WriteOptions options) {
        List<Path> files = IntStream.range(0, pictures.size())
                .mapToObj(i -> folder.prepare(name(i, pictures.size())))
                .toList();
        options.execution().divide(pictures.size(), (own, i) -> {
            // The mark keeps them from being taken for frames of the bracket that they lie beside. A frame that was
            // itself a
            // result has settings that did not make this picture.
            Image marked = pictures.get(i)
                    .withMetadata(pictures.get(i).metadata().withSettings(null).withProcessing(kind));
            ImageFiles.write(marked, files.get(i), options.withExecution(own));
        });
    }

    private String name(int index, int count) {
        return String.format(Locale.ROOT, count < 100 ? "%s-%02d.%s" : "%s-%03d.%s", kind, index + 1, extension);
    }
}
