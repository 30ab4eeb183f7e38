package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Brackets as files and as bytes. */
final class Uploads {
    private Uploads() {}

    static List<byte[]> encode(List<Image> frames, ImageFormat format) {
        return frames.stream()
                .map(frame -> {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    ImageFiles.write(frame, out, format, WriteOptions.defaults());
                    return out.toByteArray();
                })
                .toList();
    }

    /** Copies a bracket and its result with version 1 of the settings: {@code reference = 1} and {@code saturation = 1.2}. */
    static Path versionOne(Path folder) throws IOException {
        for (String name : List.of("1.jpg", "2.jpg", "3.jpg", "1-fused.jpg")) {
            try (InputStream sample = Uploads.class.getResourceAsStream("version-1/" + name)) {
                Files.copy(sample, folder.resolve(name));
            }
        }
        return folder;
    }

    /** Writes {@code a1.png} and so on, for the name {@code a%d.png}. */
    static List<Path> write(List<Image> frames, Path folder, String name) {
        List<Path> files = new ArrayList<>();
        for (Image frame : frames) {
            files.add(folder.resolve(name.replace("%d", String.valueOf(files.size() + 1))));
            ImageFiles.write(frame, files.get(files.size() - 1));
        }
        return files;
    }
}
