package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The test photographs in the data folder. */
final class Scenes {
    private Scenes() {}

    /** Returns the folders of the standard scenes, by name. */
    static List<Path> standard(Path data) throws IOException {
        try (Stream<Path> folders = Files.list(data.resolve("brackets"))) {
            return folders.sorted().toList();
        }
    }

    static List<Image> read(Path folder) {
        return ImageFiles.readAll(ImageFiles.list(folder));
    }
}
