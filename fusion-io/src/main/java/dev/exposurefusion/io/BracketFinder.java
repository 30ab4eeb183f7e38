package dev.exposurefusion.io;

import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.Grouping.Skipped;
import dev.exposurefusion.io.internal.BracketCycles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sorts a memory card's pictures into brackets, reading only their headers. Immutable. */
public final class BracketFinder {
    /** 0 to group by exposure. */
    private final int count;

    private BracketFinder(int count) {
        this.count = count;
    }

    /** Returns a finder that goes by camera, size, capture time and the cycle of exposures. */
    public static BracketFinder byExposure() {
        return new BracketFinder(0);
    }

    /**
     * Returns a finder that takes the files {@code count} at a time in the order of their names. An unreadable file keeps
     * its place, so that it fails one bracket and does not shift the rest.
     */
    public static BracketFinder byCount(int count) {
        ReadOptions.requirePositive("the count of frames in a bracket", count);
        return new BracketFinder(count);
    }

    /** Groups the files that {@link ImageFiles#list} finds in a folder, as {@link #group} does. */
    public Grouping<Path> find(Path folder) {
        return group(ImageFiles.list(folder), ImageFiles::describe);
    }

    /**
     * Groups files of any file system.
     *
     * @param files the files in the order of their names
     * @param describe reads a file's headers with {@code ImageFiles.describe}, or throws {@link ImageFileException}
     * @throws InvalidInputException if grouping by exposure and no picture gives its capture time and exposure
     */
    public <T> Grouping<T> group(List<T> files, Function<? super T, ImageDescription> describe) {
        List<T> candidates = new ArrayList<>();
        List<BracketCycles.Frame> frames = new ArrayList<>();
        List<Skipped<T>> strays = new ArrayList<>();
        List<Skipped<T>> unreadable = new ArrayList<>();
        List<T> outputs = new ArrayList<>();
        for (T file : files) {
            try {
                ImageDescription picture = describe.apply(file);
                if (picture.processing().isPresent()) {
                    outputs.add(file);
                } else if (count > 0) {
                    candidates.add(file);
                } else if (picture.shot().canBeGrouped()) {
                    frames.add(new BracketCycles.Frame(
                            candidates.size(), picture.width(), picture.height(), picture.shot()));
                    candidates.add(file);
                } else {
                    strays.add(new Skipped<>(file, "its EXIF does not give both capture time and exposure"));
                }
            } catch (ImageFileException e) {
                if (count > 0) {
                    candidates.add(file);
                } else {
                    unreadable.add(new Skipped<>(file, e.problem()));
                }
            }
        }
        if (candidates.isEmpty() && !strays.isEmpty()) {
            throw new InvalidInputException("no picture has its capture time and exposure in EXIF, so the brackets"
                    + " cannot be told apart; give the number of frames in each (--count N) to group them by name");
        }
        List<List<T>> brackets = count > 0 ? counted(candidates, strays) : cycles(candidates, frames, strays);
        return new Grouping<>(brackets, strays, unreadable, outputs);
    }

    private <T> List<List<T>> counted(List<T> files, List<Skipped<T>> strays) {
        List<List<T>> brackets = new ArrayList<>();
        int whole = files.size() - files.size() % count;
        for (int i = 0; i < whole; i += count) {
            brackets.add(files.subList(i, i + count));
        }
        for (T file : files.subList(whole, files.size())) {
            strays.add(new Skipped<>(file, "left over after the last whole bracket of " + count));
        }
        return brackets;
    }

    private static <T> List<List<T>> cycles(List<T> files, List<BracketCycles.Frame> frames, List<Skipped<T>> strays) {
        List<List<T>> brackets = new ArrayList<>();
        for (List<BracketCycles.Frame> group : BracketCycles.split(frames)) {
            List<T> members = group.stream().map(f -> files.get(f.index())).toList();
            if (members.size() > 1) {
                brackets.add(members);
            } else {
                strays.add(new Skipped<>(members.get(0), "a single shot"));
            }
        }
        return brackets;
    }
}
