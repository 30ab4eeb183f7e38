package dev.exposurefusion.io;

import dev.exposurefusion.io.internal.files.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder for results. It is checked before the work starts, but not created until there is something to put in it. */
public final class OutputFolder {
    private final Path folder;
    private final List<Path> inputs;

    private OutputFolder(Path folder, List<Path> inputs) {
        this.folder = folder;
        this.inputs = inputs;
    }

    /** Checks that the folder can be written, or else created. No file in it may replace one of the inputs. */
    public static OutputFolder checked(Path folder, List<Path> inputs) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            String what = existing.equals(folder.toAbsolutePath()) ? "it" : existing.toString();
            throw new ImageFileException(
                    folder.toString(), what + " is not a folder; choose another place for the results");
        }
        try {
            OutputFiles.check(existing.resolve(".fusion-probe"), List.of());
        } catch (ImageFileException e) {
            throw new ImageFileException(folder.toString(), e.problem(), e);
        }
        return new OutputFolder(folder, List.copyOf(inputs));
    }

    /** Checks a file ahead of time, without creating anything. */
    public Path check(String name) {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            OutputFiles.check(file, inputs);
        }
        return file;
    }

    /** Calls {@link OutputFiles#checkReplaceable} on each file in the folder whose name matches. */
    public void checkReplaceable(Pattern names) {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(file -> names.matcher(String.valueOf(file.getFileName()))
                                .matches())
                        .sorted()
                        .forEach(OutputFiles::checkReplaceable);
            } catch (IOException e) {
                throw IoErrors.reading(folder.toString(), e);
            }
        }
    }

    /** Checks a file that is about to be written, and creates its folder. */
    public Path prepare(String name) {
        Path file = check(name);
        Path parent = Objects.requireNonNull(file.getParent());
        try {
            if (!Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
        } catch (IOException e) {
            throw new ImageFileException(
                    parent.toString(), "the folder cannot be created; choose another place for the results", e);
        }
        return file;
    }
}
