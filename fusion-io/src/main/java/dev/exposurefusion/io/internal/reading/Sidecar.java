package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.io.internal.files.FileNames;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Finds the XMP file in which a catalogue program keeps its notes on a picture. */
public final class Sidecar {
    /** Masks and histories make real ones up to a few megabytes long. */
    private static final int LONGEST = 32 << 20;

    private Sidecar() {}

    /** darktable's name, {@code NAME.EXT.xmp}, belongs to one file, and so comes before Lightroom's {@code NAME.xmp}. */
    public static void addTo(InputMetadata tags, Path picture) {
        String name = String.valueOf(picture.getFileName());
        try {
            for (String stem : List.of(name, FileNames.stem(name))) {
                for (String extension : List.of(".xmp", ".XMP")) {
                    Path file = picture.resolveSibling(stem + extension);
                    if (Files.isRegularFile(file) && !file.equals(picture)) {
                        try (InputStream in = Files.newInputStream(file)) {
                            tags.addSidecar(in.readNBytes(LONGEST));
                        }
                        return;
                    }
                }
            }
        } catch (IOException | InvalidPathException e) {
            tags.warn("its XMP sidecar cannot be read, so its keywords and rating are left out of results");
        }
    }
}
