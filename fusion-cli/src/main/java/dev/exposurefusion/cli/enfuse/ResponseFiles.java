package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.pipeline.internal.shared.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Files that list inputs, one a line and relative to the list. A line that starts with # is a comment, and one with @ another list. */
final class ResponseFiles {
    private static final int MOST_BYTES = 1 << 20;
    private static final int MOST_NAMES = 10_000;
    private static final Pattern GLOBBING =
            Pattern.compile("(?i)#\\s*(?:glob|globbing|filename-globbing)\\s*:\\s*(.*)");

    private final List<Path> files = new ArrayList<>();
    private final Set<Path> open = new HashSet<>();
    private int names;

    private ResponseFiles() {}

    static List<Path> expand(List<String> operands) {
        ResponseFiles all = new ResponseFiles();
        for (String operand : operands) {
            if (operand.startsWith("@")) {
                all.read(path(operand.substring(1)));
            } else {
                all.files.add(path(operand));
            }
        }
        return all.files;
    }

    static Path path(String name) {
        if (name.isEmpty()) {
            throw new ConfigurationException("a file's name is empty");
        }
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new ImageFileException(name, "this name cannot be used here: " + e.getReason(), e);
        }
    }

    private void read(Path list) {
        try (InputStream in = Files.newInputStream(list)) {
            Path real = Files.isRegularFile(list) ? list.toRealPath() : list;
            if (!open.add(real)) {
                throw new ImageFileException(list.toString(), "this response file includes itself");
            }
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new ImageFileException(
                        list.toString(), "this is not a response file, which is a short text with a name on each line");
            }
            readLines(TextFiles.decode(bytes, list.toString()), list);
            open.remove(real);
        } catch (IOException e) {
            throw new ImageFileException(
                    list.toString(),
                    e instanceof NoSuchFileException
                            ? "there is no such response file"
                            : "this response file cannot be read: " + e.getMessage(),
                    e);
        }
    }

    private void readLines(String text, Path list) throws IOException {
        boolean globs = false;
        for (String line : text.lines()
                .map(String::strip)
                .filter(ResponseFiles::saysSomething)
                .toList()) {
            Matcher globbing = GLOBBING.matcher(line);
            if (globbing.matches()) {
                globs = !globbing.group(1).matches("(?i)literal|none");
            } else if (++names > MOST_NAMES) {
                throw new ImageFileException(
                        list.toString(), "the response files list more than " + MOST_NAMES + " names");
            } else if (line.startsWith("@")) {
                read(list.resolveSibling(path(line.substring(1).strip())));
            } else {
                Path file = list.resolveSibling(path(line));
                files.addAll(globs ? matches(file) : List.of(file));
            }
        }
    }

    private static boolean saysSomething(String line) {
        return !line.isEmpty()
                && (!line.startsWith("#") || GLOBBING.matcher(line).matches());
    }

    /** A pattern that matches nothing stands for itself, and is then reported as missing. */
    private static List<Path> matches(Path pattern) throws IOException {
        List<Path> found = List.of(pattern.isAbsolute() ? pattern.getRoot() : Path.of(""));
        for (Path part : pattern) {
            List<Path> deeper = new ArrayList<>();
            for (Path folder : found) {
                deeper.addAll(matches(folder, part.toString()));
            }
            found = deeper;
        }
        return found.isEmpty() ? List.of(pattern) : found.stream().sorted().toList();
    }

    private static List<Path> matches(Path folder, String part) throws IOException {
        if (Files.exists(folder.resolve(part))) {
            return List.of(folder.resolve(part));
        }
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.resolve("."), part)) {
            entries.forEach(file -> found.add(folder.resolve(file.getFileName())));
        } catch (PatternSyntaxException | NoSuchFileException | NotDirectoryException none) {
            return List.of();
        }
        found.removeIf(file -> String.valueOf(file.getFileName()).startsWith("."));
        return found;
    }
}
