package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pictures under a folder, and the brackets that they form. */
final class FolderScan {
    /** Where systems keep deleted files, and cameras and servers their thumbnails. */
    private static final Set<String> SKIPPED_FOLDERS = Set.of(
            "$recycle.bin", "system volume information", "lost+found", "lost.dir", "@eadir", "__macosx", "thmbnl");

    /** A camera's folder, such as 100CANON. When one is full the camera begins the next, also within a bracket. */
    private static final Pattern NUMBERED = Pattern.compile("[1-9][0-9]{2}\\w{5}");

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    /** The files of each folder, or of consecutive camera folders. A bracket never spans two such runs. */
    private final List<List<Path>> runs = new ArrayList<>();

    private final List<Grouping.Skipped<ImageSource>> unreadable = new ArrayList<>();
    private final BracketFinder finder;
    private final Execution execution;

    FolderScan(Path root, boolean recursive, BracketFinder finder, Execution execution) {
        this.finder = finder;
        this.execution = execution;
        if (!recursive) {
            runs.add(withoutResults(Inputs.requirePictures(root, finder.candidates(root))));
            return;
        }
        enter(root);
        if (runs.isEmpty() && unreadable.isEmpty()) {
            throw new InvalidInputException(
                    root + ": no pictures in this folder or below it, so there are no frames to work on");
        }
    }

    List<Path> files() {
        return runs.stream().flatMap(List::stream).toList();
    }

    /** Reads every header. A folder without EXIF, as of screenshots, is an error only if all folders are. */
    Grouping<ImageSource> group() {
        List<List<ImageSource>> brackets = new ArrayList<>();
        List<Grouping.Skipped<ImageSource>> strays = new ArrayList<>();
        List<Grouping.Skipped<ImageSource>> failed = new ArrayList<>(unreadable);
        List<ImageSource> outputs = new ArrayList<>();
        int refused = 0;
        for (List<Path> run : runs) {
            List<ImageSource> files = run.stream().map(ImageSource::of).toList();
            try {
                Grouping<ImageSource> own = group(files, finder, execution);
                brackets.addAll(own.brackets());
                strays.addAll(own.strays());
                failed.addAll(own.unreadable());
                outputs.addAll(own.outputs());
            } catch (InvalidInputException e) {
                if (++refused == runs.size()) {
                    throw e;
                }
                files.forEach(file -> strays.add(
                        new Grouping.Skipped<>(file, "no picture of its folder gives both capture time and exposure")));
            }
        }
        return new Grouping<>(brackets, strays, failed, outputs);
    }

    static Grouping<ImageSource> group(List<ImageSource> pictures, BracketFinder finder, Execution execution) {
        return finder.group(
                pictures.stream()
                        .filter(file -> !ResultNames.isResult(file.fileName()))
                        .toList(),
                file -> {
                    execution.checkCancelled();
                    return file.describe();
                });
    }

    private static List<Path> withoutResults(List<Path> files) {
        return files.stream().filter(file -> !ResultNames.isResult(name(file))).toList();
    }

    private void enter(Path folder) {
        execution.checkCancelled();
        List<Path> files = withoutResults(finder.candidates(folder));
        if (!files.isEmpty() && !runs.isEmpty() && continues(runs.get(runs.size() - 1), files)) {
            runs.get(runs.size() - 1).addAll(files);
        } else if (!files.isEmpty()) {
            runs.add(new ArrayList<>(files));
        }
        for (Path below : subfolders(folder)) {
            try {
                enter(below);
            } catch (ImageFileException e) {
                unreadable.add(new Grouping.Skipped<>(ImageSource.of(below), e.problem()));
            }
        }
    }

    /** Links are not followed: they may lead in a circle, or to the same pictures again. */
    private static List<Path> subfolders(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                            && !name(entry).startsWith(".")
                            && !SKIPPED_FOLDERS.contains(name(entry).toLowerCase(Locale.ROOT)))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new ImageFileException(folder.toString(), "its subfolders cannot be listed", e);
        }
    }

    /** Tells whether a camera went straight on from one of its folders into the next. A copy of a folder does not. */
    private static boolean continues(List<Path> earlier, List<Path> later) {
        Path last = earlier.get(earlier.size() - 1);
        Path first = later.get(0);
        if (!isInNumberedFolder(last)
                || !isInNumberedFolder(first)
                || later.stream().map(FolderScan::name).anyMatch(name(last)::equals)) {
            return false;
        }
        try {
            Optional<LocalDateTime> end = ImageFiles.describe(last).captureTime();
            Optional<LocalDateTime> start = ImageFiles.describe(first).captureTime();
            return end.isPresent()
                    && start.isPresent()
                    && !start.get().isBefore(end.get())
                    && start.get().isBefore(end.get().plus(LONGEST_PAUSE));
        } catch (ImageFileException reportedWhenGrouped) {
            return false;
        }
    }

    private static boolean isInNumberedFolder(Path file) {
        return file.getParent() != null
                && NUMBERED.matcher(name(file.getParent())).matches();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
