package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.io.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A picture for each frame, written beside the result as {@code KIND-01.png} and so on. */
final class NumberedPictures {
    private final OutputFolder folder;
    private final String kind;
    private final String extension;

    /** Checks, before the work starts, that none would replace an input or a file that must be kept. */
    NumberedPictures(Path folder, String kind, String extension, Inputs inputs, boolean overwrite) {
        this.extension = extension;
        this.folder = OutputFolder.checked(folder, inputs.paths());
        this.kind = kind;
        for (int i = 0; i < inputs.sources().size(); i++) {
            this.folder.check(name(i, inputs.sources().size()));
        }
        if (!overwrite) {
            // A method may simulate any number of frames, so every number counts.
            this.folder.checkReplaceable(Pattern.compile("(?i)" + kind + "-[0-9]{2,}[.]" + extension));
        }
    }

    void write(List<Image> pictures, WriteOptions options) {
        List<Path> files = IntStream.range(0, pictures.size())
                .mapToObj(i -> folder.prepare(name(i, pictures.size())))
                .toList();
        options.execution().divide(pictures.size(), (own, i) -> {
            // A frame that was itself a result has settings that did not make this picture.
            Metadata metadata = pictures.get(i).metadata().withSettings(null).withProcessing(kind);
            ImageFiles.write(
                    pictures.get(i).withMetadata(metadata),
                    files.get(i),
                    options.withSeal(kind).withExecution(own));
        });
    }

    private String name(int index, int count) {
        return String.format(Locale.ROOT, count < 100 ? "%s-%02d.%s" : "%s-%03d.%s", kind, index + 1, extension);
    }
}
