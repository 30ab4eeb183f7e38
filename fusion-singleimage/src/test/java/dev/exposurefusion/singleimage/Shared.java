package dev.exposurefusion.singleimage;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The photographs and expected results that are kept outside the repository. */
final class Shared {
    private Shared() {}

    static Path path(String name) {
        Path path = Path.of(System.getProperty("fusion.shared", "../shared"), name);
        assumeTrue(Files.exists(path), () -> path + " is missing");
        return path;
    }

    static Image image(String name) {
        return ImageFiles.read(path(name));
    }

    static List<Image> bracket(String folder) {
        return ImageFiles.readAll(ImageFiles.list(path(folder)));
    }
}
