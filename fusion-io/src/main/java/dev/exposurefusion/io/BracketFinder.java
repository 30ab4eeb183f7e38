package dev.exposurefusion.io;

import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.Grouping.Skipped;
import dev.exposurefusion.io.internal.folders.BracketCycles;
import dev.exposurefusion.io.internal.folders.Capture;
import dev.exposurefusion.io.internal.folders.FolderListing;
import dev.exposurefusion.io.internal.folders.StackPauses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Sorts a memory card's pictures into brackets, reading only their headers. Immutable. */
public final class BracketFinder {
    /** 0 to group by EXIF. */
    private final int count;

    private final boolean stacks;

    private final boolean preferRaw;

    private BracketFinder(int count, boolean stacks, boolean preferRaw) {
        this.stacks = stacks;
        this.preferRaw = preferRaw;
        this.count = count;
    }

    /** Returns a finder that goes by camera, size, capture time and the cycle of exposures. */
    public static BracketFinder byExposure() {
        return new BracketFinder(0, false, false);
    }

    /** Returns a finder of focus stacks: runs of one camera, size and exposure, between pauses that break their rhythm. */
    public static BracketFinder byPauses() {
        return new BracketFinder(0, true, false);
    }

    /**
     * Returns a finder that takes the files {@code count} at a time in the order of their names. An unreadable file keeps
     * its place, so that it fails one bracket and does not shift the rest.
     */
    public static BracketFinder byCount(int count) {
        ReadOptions.requirePositive("the count of frames in a bracket", count);
        return new BracketFinder(count, false, false);
    }

    /** Returns a copy that takes the RAW file of a shot that has several files. The default is the JPEG. */
    public BracketFinder preferRaw(boolean preferRaw) {
        return new BracketFinder(count, stacks, preferRaw);
    }

    /** Groups the {@link #candidates} in a folder, as {@link #group} does. */
    public Grouping<Path> find(Path folder) {
        return group(candidates(folder), ImageFiles::describe);
    }

    /**
     * Returns the files of a folder that are to be grouped: those of {@link ImageFiles#list}, and when going by exposure
     * both of a pair, since a JPEG that is named like a RAW file may be the only one of its bracket.
     */
    public List<Path> candidates(Path folder) {
        return candidates(FolderListing.listAll(folder), ImageSource::of);
    }

    /** Does what {@link #candidates(Path)} does for all the files of a folder on any file system, knowing pictures by their names. */
    public List<ImageSource> candidates(Collection<ImageSource> files) {
        return candidates(FolderListing.selectAll(files, ImageSource::fileName), file -> file);
    }

    private <T> List<T> candidates(List<T> pictures, Function<T, ImageSource> source) {
        Set<T> preferred =
                new HashSet<>(FolderListing.oneOfEachPair(pictures, source.andThen(ImageSource::fileName), preferRaw));
        return pictures.stream()
                .filter(file -> preferred.contains(file) || (count == 0 && canBeGrouped(source.apply(file))))
                .toList();
    }

    /**
     * Groups files of any file system. Going by exposure, several files of one shot give one frame.
     *
     * @param files the files in the order of their names
     * @param describe reads a file's headers with {@code ImageFiles.describe}, or throws {@link ImageFileException}
     * @throws InvalidInputException if grouping by exposure and no picture gives its capture time and exposure
     */
    public <T> Grouping<T> group(List<T> files, Function<? super T, ImageDescription> describe) {
        List<T> candidates = new ArrayList<>();
        List<Capture.Version> frames = new ArrayList<>();
        List<Skipped<T>> strays = new ArrayList<>();
        List<Skipped<T>> unreadable = new ArrayList<>();
        List<T> outputs = new ArrayList<>();
        for (T file : files) {
            try {
                ImageDescription picture = describe.apply(file);
                if (picture.isResult()) {
                    outputs.add(file);
                } else if (count > 0) {
                    candidates.add(file);
                } else if (picture.shot().canBeGrouped()) {
                    frames.add(picture.asVersion(candidates.size()));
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
                            + " cannot be told apart; give the number of frames in each to group them by name")
                    .advising("Give it with --count N.", "Give it with BracketFinder.byCount.");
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

    private <T> List<List<T>> cycles(List<T> files, List<Capture.Version> frames, List<Skipped<T>> strays) {
        List<List<T>> brackets = new ArrayList<>();
        for (List<Capture> group :
                Capture.grouped(Capture.among(frames), stacks ? StackPauses::cut : BracketCycles::cut)) {
            List<Capture.Version> chosen = Capture.choose(group, preferRaw);
            if (group.size() > 1) {
                brackets.add(chosen.stream()
                        .map(version -> files.get(version.index()))
                        .toList());
            } else {
                strays.add(new Skipped<>(files.get(chosen.get(0).index()), "a single shot"));
            }
            for (int i = 0; i < group.size(); i++) {
                String taken = chosen.get(i).name();
                for (Capture.Version other : group.get(i).versions()) {
                    // Do not report the other file of a RAW and JPEG pair.
                    if (!FolderListing.shotName(other.name()).equals(FolderListing.shotName(taken))) {
                        String reason = "the same shot as " + taken.substring(taken.lastIndexOf('/') + 1);
                        strays.add(new Skipped<>(files.get(other.index()), reason));
                    }
                }
            }
        }
        return brackets;
    }

    private static boolean canBeGrouped(ImageSource file) {
        try {
            return file.describe().shot().canBeGrouped();
        } catch (ImageFileException passedOver) {
            return false;
        }
    }
}
