package dev.exposurefusion.io.internal.files;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds programs on the PATH. */
public final class SearchPath {
    private SearchPath() {}

    /** Relative entries are ignored, since they could run a program from an untrusted folder. */
    public static Optional<Path> find(String command) {
        for (String folder :
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            for (String ending : List.of("", ".exe")) {
                File file = new File(folder, command + ending);
                if (!folder.isEmpty() && file.isAbsolute() && file.isFile() && file.canExecute()) {
                    return Optional.of(file.toPath());
                }
            }
        }
        return Optional.empty();
    }
}
