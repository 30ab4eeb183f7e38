package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.Shot;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** One press of the shutter, and the files that hold it: the original, its RAW twin, and edited or exported copies. */
public record Take(List<Version> versions) {
    /** The speeds marked 15 and 30 s last 16 and 32 s. */
    private static final double ACTUAL_OVER_MARKED = 16 / 15.0;

    /** One file, and its place among all the files. */
    public record Version(int index, String name, ImageFormat format, int width, int height, Shot shot) {
        /** Which way up it is may be wrong, so it does not count. */
        String size() {
            return Math.max(width, height) + "x" + Math.min(width, height);
        }

        /** What the files that one camera or one export wrote have in common. */
        String series() {
            return namePattern() + "/" + format + "/" + size();
        }

        String namePattern() {
            return Folder.shotName(name).replaceAll("[0-9]+", "#");
        }

        /** Exports may lose the fraction of the second, the serial number and the compensation. */
        boolean agreesWith(Version other) {
            int nanos = time().get(ChronoField.NANO_OF_SECOND);
            int otherNanos = other.time().get(ChronoField.NANO_OF_SECOND);
            return (nanos == otherNanos || nanos == 0 || otherNanos == 0)
                    && (shot.serial().equals(other.shot.serial())
                            || shot.serial().isEmpty()
                            || other.shot.serial().isEmpty())
                    && Math.abs(shot.level() - other.shot.level()) < BracketCycles.SAME
                    && !(Math.abs(shot.bias() - other.shot.bias()) > BracketCycles.SAME);
        }

        LocalDateTime time() {
            return Objects.requireNonNull(shot.time());
        }
    }

    /** Originals first: editors add to a name. Then the format that is wanted, or else that is quickest to read. */
    private static Comparator<Version> preference(boolean raw) {
        return Comparator.<Version, Boolean>comparing(version -> !(raw && version.format == ImageFormat.RAW))
                .thenComparingInt(version -> version.namePattern().length())
                .thenComparing(version -> version.format == ImageFormat.RAW)
                .thenComparing(Version::format)
                .thenComparingLong(version -> -(long) version.width * version.height)
                .thenComparingInt(Version::index);
    }

    /** Files of one camera, second and exposure are one take, unless they are of one series, as at the shutter's limit. */
    public static List<Take> among(List<Version> files) {
        Map<String, Second> bySecond = new LinkedHashMap<>();
        for (Version file : files.stream().sorted(preference(false)).toList()) {
            bySecond.computeIfAbsent(file.shot.camera() + "/" + file.time().withNano(0), key -> new Second())
                    .add(file);
        }
        return bySecond.values().stream()
                .flatMap(second -> second.takes.stream())
                .map(take -> new Take(List.copyOf(take.values())))
                .toList();
    }

    /** The takes of one camera's second. A stopped clock puts a whole card there, so the search among them is bounded. */
    private static final class Second {
        private static final int MOST_TRIED = 64;
        private static final int MOST_VERSIONS = 16;

        /** Each holds its files by their series. */
        private final List<Map<String, Version>> takes = new ArrayList<>();

        /** For each series, the first take that lacks it. */
        private final Map<String, Integer> firstOpen = new HashMap<>();

        void add(Version file) {
            String series = file.series();
            int first = firstOpen.getOrDefault(series, 0);
            while (first < takes.size() && takes.get(first).containsKey(series)) {
                first++;
            }
            firstOpen.put(series, first);
            for (Map<String, Version> take : takes.subList(first, Math.min(takes.size(), first + MOST_TRIED))) {
                if (take.size() < MOST_VERSIONS
                        && !take.containsKey(series)
                        && take.values().stream().allMatch(file::agreesWith)) {
                    take.put(series, file);
                    return;
                }
            }
            takes.add(new LinkedHashMap<>(Map.of(series, file)));
        }
    }

    /** Returns every take once, in groups ordered by their first takes' indices. {@code cutter} adds the groups of one camera's takes. */
    public static List<List<Take>> grouped(List<Take> takes, BiConsumer<List<Take>, List<List<Take>>> cutter) {
        Map<String, List<Take>> sequences = takes.stream()
                .sorted(Comparator.comparingDouble(Take::seconds).thenComparingInt(Take::index))
                .collect(Collectors.groupingBy(
                        take -> take.shot().camera() + "/" + take.shot().serial()));
        List<List<Take>> groups = new ArrayList<>();
        sequences.values().forEach(sequence -> cutter.accept(sequence, groups));
        groups.sort(Comparator.comparingInt(group -> group.get(0).index()));
        return groups;
    }

    /** Returns a file for each take, as far as possible all of one series, so that they are developed alike. */
    public static List<Version> choose(List<Take> bracket, boolean preferRaw) {
        Map<String, Long> cover = bracket.stream()
                .flatMap(take -> take.versions.stream())
                .collect(Collectors.groupingBy(Version::series, Collectors.counting()));
        Comparator<Version> order = Comparator.<Version>comparingLong(
                        version -> -cover.getOrDefault(version.series(), 0L))
                .thenComparing(preference(preferRaw));
        return bracket.stream()
                .map(take -> Collections.min(take.versions, order))
                .toList();
    }

    Shot shot() {
        return versions.get(0).shot;
    }

    int index() {
        return versions.get(0).index;
    }

    double seconds() {
        return versions.get(0).time().toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0;
    }

    /**
     * Returns the seconds for which the camera was certainly idle. It may follow an exposure with a dark frame of the same
     * length, and may stamp the time before, between or after the two.
     */
    static double pause(Take before, Take after) {
        double busy = 2
                * ACTUAL_OVER_MARKED
                * Math.max(before.shot().shutter(), after.shot().shutter());
        return Math.max(0, after.seconds() - before.seconds() - busy);
    }

    static double longestPossiblePause(Take before, Take after) {
        double busy = Math.min(before.shot().shutter(), after.shot().shutter());
        return Math.max(0, after.seconds() - before.seconds() - busy);
    }

    /** Tells whether size and focal length agree. */
    boolean sharesView(Take other) {
        return !(Math.abs(other.shot().focalLength() / shot().focalLength() - 1) > 0.1)
                && versions.stream()
                        .anyMatch(own -> other.versions.stream()
                                .anyMatch(theirs -> own.size().equals(theirs.size())));
    }
}
