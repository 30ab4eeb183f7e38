package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.Shot;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One press of the shutter, and the files that hold it: the original, its RAW twin, and edited or exported copies. */
public record Take(List<Version> versions) {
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
        Map<String, List<List<Version>>> bySecond = new LinkedHashMap<>();
        for (Version file : files.stream().sorted(preference(false)).toList()) {
            List<List<Version>> takes = bySecond.computeIfAbsent(
                    file.shot.camera() + "/" + file.time().withNano(0), key -> new ArrayList<>());
            takes.stream()
                    .filter(take -> take.stream()
                            .allMatch(other ->
                                    other.agreesWith(file) && !other.series().equals(file.series())))
                    .findFirst()
                    .ifPresentOrElse(take -> take.add(file), () -> takes.add(new ArrayList<>(List.of(file))));
        }
        return bySecond.values().stream().flatMap(List::stream).map(Take::new).toList();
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

    boolean sharesSize(Take other) {
        return versions.stream()
                .anyMatch(own ->
                        other.versions.stream().anyMatch(theirs -> own.size().equals(theirs.size())));
    }
}
