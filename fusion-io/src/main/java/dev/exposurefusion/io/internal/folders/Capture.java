package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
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
public record Capture(List<Version> versions) {
    /** The longest pause within a burst, in seconds beyond the exposures themselves. */
    static final double BURST = 5;

    /** The longest pause when the exposure is changed by hand, in seconds. */
    static final double BY_HAND = 30;

    /** Exposures that differ by fewer stops than this are the same. */
    static final double SAME = 0.15;

    /** The error of marked shutter speeds, in stops: 1/13 and 1/15 stand for a third of a stop but differ by 0.21. */
    static final double ROUNDING = 0.3;

    /** The speeds marked 15 and 30 s last 16 and 32 s. */
    private static final double ACTUAL_OVER_MARKED = 16 / 15.0;

    /** One file, and its place among all the files. */
    public record Version(int index, String name, ImageFormat format, int width, int height, CameraSettings shot) {
        /** Ignores the orientation, whose tag may be wrong. */
        String size() {
            return Math.max(width, height) + "x" + Math.min(width, height);
        }

        /** A key that all files from one camera or one export share. */
        String series() {
            return namePattern() + "/" + format + "/" + size();
        }

        String namePattern() {
            return FolderListing.shotName(name).replaceAll("[0-9]+", "#");
        }

        /** Exports may lose the fraction of the second, the serial number and the compensation. */
        boolean agreesWith(Version other) {
            int nanos = time().get(ChronoField.NANO_OF_SECOND);
            int otherNanos = other.time().get(ChronoField.NANO_OF_SECOND);
            return (nanos == otherNanos || nanos == 0 || otherNanos == 0)
                    && (shot.serial().equals(other.shot.serial())
                            || shot.serial().isEmpty()
                            || other.shot.serial().isEmpty())
                    && Math.abs(shot.level() - other.shot.level()) < SAME
                    && !(Math.abs(shot.bias() - other.shot.bias()) > SAME);
        }

        LocalDateTime time() {
            return Objects.requireNonNull(shot.time());
        }
    }

    /** Prefers originals, whose names editors have not lengthened, and then the format that is wanted or quickest to read. */
    private static Comparator<Version> preference(boolean raw) {
        return Comparator.<Version, Boolean>comparing(version -> !(raw && version.format == ImageFormat.RAW))
                .thenComparingInt(version -> version.namePattern().length())
                .thenComparing(version -> version.format == ImageFormat.RAW)
                .thenComparing(Version::format)
                .thenComparingLong(version -> -(long) version.width * version.height)
                .thenComparingInt(Version::index);
    }

    /** Files of the same camera, second and exposure are one capture, unless they are of one series, as at the shutter's limit. */
    public static List<Capture> among(List<Version> files) {
        Map<String, SameSecond> bySecond = new LinkedHashMap<>();
        for (Version file : files.stream().sorted(preference(false)).toList()) {
            bySecond.computeIfAbsent(file.shot.camera() + "/" + file.time().withNano(0), key -> new SameSecond())
                    .add(file);
        }
        return bySecond.values().stream()
                .flatMap(second -> second.captures.stream())
                .map(capture -> new Capture(List.copyOf(capture.values())))
                .toList();
    }

    /** One camera's captures within one second. With a stopped clock that is the whole card, so the search is bounded. */
    private static final class SameSecond {
        private static final int MAX_TRIED = 64;
        private static final int MAX_VERSIONS = 16;

        /** Each holds its files by their series. */
        private final List<Map<String, Version>> captures = new ArrayList<>();

        /** For each series, the first capture that lacks it. */
        private final Map<String, Integer> firstWithout = new HashMap<>();

        void add(Version file) {
            String series = file.series();
            int first = firstWithout.getOrDefault(series, 0);
            while (first < captures.size() && captures.get(first).containsKey(series)) {
                first++;
            }
            firstWithout.put(series, first);
            for (Map<String, Version> capture : captures.subList(first, Math.min(captures.size(), first + MAX_TRIED))) {
                if (capture.size() < MAX_VERSIONS
                        && !capture.containsKey(series)
                        && capture.values().stream().allMatch(file::agreesWith)) {
                    capture.put(series, file);
                    return;
                }
            }
            captures.add(new LinkedHashMap<>(Map.of(series, file)));
        }
    }

    /** Returns the groups in the order of their first captures. {@code cutter} adds the groups of one camera's captures. */
    public static List<List<Capture>> grouped(
            List<Capture> captures, BiConsumer<List<Capture>, List<List<Capture>>> cutter) {
        Map<String, List<Capture>> sequences = captures.stream()
                .sorted(Comparator.comparingDouble(Capture::seconds).thenComparingInt(Capture::index))
                .collect(Collectors.groupingBy(capture ->
                        capture.shot().camera() + "/" + capture.shot().serial()));
        List<List<Capture>> groups = new ArrayList<>();
        sequences.values().forEach(sequence -> cutter.accept(sequence, groups));
        groups.sort(Comparator.comparingInt(group -> group.get(0).index()));
        return groups;
    }

    /** Returns a file for each capture, as far as possible all of one series, so that they are developed alike. */
    public static List<Version> choose(List<Capture> bracket, boolean preferRaw) {
        Map<String, Long> cover = bracket.stream()
                .flatMap(capture -> capture.versions.stream())
                .collect(Collectors.groupingBy(Version::series, Collectors.counting()));
        Comparator<Version> order = Comparator.<Version>comparingLong(
                        version -> -cover.getOrDefault(version.series(), 0L))
                .thenComparing(preference(preferRaw));
        return bracket.stream()
                .map(capture -> Collections.min(capture.versions, order))
                .toList();
    }

    CameraSettings shot() {
        return versions.get(0).shot;
    }

    double level() {
        return shot().level();
    }

    double bias() {
        return shot().bias();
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
    static double pause(Capture before, Capture after) {
        double busy = 2
                * ACTUAL_OVER_MARKED
                * Math.max(before.shot().shutter(), after.shot().shutter());
        return Math.max(0, after.seconds() - before.seconds() - busy);
    }

    static double longestPossiblePause(Capture before, Capture after) {
        double busy = Math.min(before.shot().shutter(), after.shot().shutter());
        return Math.max(0, after.seconds() - before.seconds() - busy);
    }

    /** Tells whether size and focal length agree. */
    boolean sharesView(Capture other) {
        return !(Math.abs(other.shot().focalLength() / shot().focalLength() - 1) > 0.1)
                && versions.stream()
                        .anyMatch(own -> other.versions.stream()
                                .anyMatch(theirs -> own.size().equals(theirs.size())));
    }
}
