package dev.exposurefusion.io.internal.lenses;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.internal.metadata.Optics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of Lensfun's XML files.  Thread-safe. */
public final class LensDatabase {
    private static final String VERSION = "version_1";

    /** Where lensfun-update-data and the package managers put it, newest first. */
    private static final List<String> SYSTEM = List.of(
            System.getProperty("user.home") + "/.local/share/lensfun/updates",
            "/var/lib/lensfun-updates",
            "/usr/local/share/lensfun",
            "/opt/homebrew/share/lensfun",
            "/usr/share/lensfun");

    /** A lens that was measured on a smaller sensor than the camera's says nothing of the corners. */
    private static final double LEAST_CROP_RATIO = 0.96;

    private final @Nullable Path given;

    private final Map<Optics, Found> found = new HashMap<>();

    /** {@code cropFactor} is the camera's. */
    public record Found(LensModel model, double cropFactor) {}

    /** Without a folder, the system's is used. */
    public LensDatabase(@Nullable Path folder) {
        given = folder;
    }

    /** {@code picture} is what errors call it. */
    public synchronized Found find(Optics optics, String picture) {
        try {
            return found.computeIfAbsent(optics, absent -> search(optics, picture));
        } catch (NumberFormatException e) {
            throw new ImageFileException(
                    folder().toString(), "the lens database has a damaged number: " + e.getMessage(), e);
        }
    }

    private Found search(Optics optics, String picture) {
        Map<Path, String> files = texts();
        if (optics.model().isEmpty() || !(optics.focalLength() > 0)) {
            throw refusal(picture, "its EXIF does not give the camera and the focal length");
        }
        Entry camera = entries(files, List.of(">" + optics.model() + "<"), "camera")
                .filter(entry -> entry.text("model").equalsIgnoreCase(optics.model())
                        && entry.text("maker").equalsIgnoreCase(optics.make()))
                .min(Comparator.comparing(entry -> entry.text("variant")))
                .orElseThrow(() -> refusal(
                        picture,
                        "the camera '" + (optics.model().startsWith(optics.make()) ? "" : optics.make() + " ")
                                + optics.model() + "' is not in the lens database " + folder()));
        String mount = camera.text("mount");
        boolean fixed = !mount.isEmpty() && Character.isLowerCase(mount.charAt(0));
        List<String> words = fixed ? List.of() : LensNames.words(optics.lens());
        if (!fixed && words.isEmpty()) {
            throw refusal(picture, "its EXIF does not name the lens");
        }
        Set<String> mounts = new HashSet<>(List.of(mount));
        entries(files, List.of("<name>" + mount + "<"), "mount")
                .filter(entry -> entry.text("name").equals(mount))
                .forEach(entry -> mounts.addAll(entry.texts("compat")));
        double crop = camera.number("cropfactor", 1);
        Comparator<Entry> byName = Comparator.<Entry, Boolean>comparing(
                        lens -> !lens.texts("mount").contains(mount))
                .thenComparingInt(lens -> LensNames.words(lens).size());
        List<Entry> lenses = entries(files, fixed ? List.of(">" + mount + "<") : words, "lens")
                .filter(lens -> !Collections.disjoint(lens.texts("mount"), mounts)
                        && crop >= LEAST_CROP_RATIO * lens.number("cropfactor", 1)
                        && LensNames.words(lens).containsAll(words)
                        && !LensNames.haveOtherFocalLengths(optics.lens(), lens)
                        && lens.all("calibration").findAny().isPresent())
                .sorted(byName.thenComparingDouble(lens -> Math.abs(lens.number("cropfactor", 1) - crop)))
                .toList();
        String name = "the lens '" + (optics.lens().isEmpty() ? optics.model() : optics.lens()) + "'";
        if (lenses.isEmpty()) {
            throw refusal(picture, name + " is not in the lens database " + folder());
        }
        Entry best = lenses.get(0);
        Optional<Entry> rival = lenses.stream()
                .filter(lens -> !fixed
                        && byName.compare(lens, best) == 0
                        && !LensNames.words(lens).equals(LensNames.words(best)))
                .findFirst();
        if (rival.isPresent()) {
            throw refusal(
                    picture,
                    name + " may be '" + best.text("model") + "' or '"
                            + rival.get().text("model") + "'");
        }
        return new Found(Calibration.of(best, crop, optics), crop);
    }

    /** Parsing whole files would take longer than the correction, so only the elements that hold all the words are parsed. */
    private static Stream<Entry> entries(Map<Path, String> files, List<String> words, String tag) {
        // Other characters may be escaped or encoded in the file.
        List<String> plain = words.stream()
                .filter(word -> word.matches("[ -%(-~]*"))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        List<Entry> entries = new ArrayList<>();
        files.forEach((file, text) -> {
            for (int start = text.indexOf("<" + tag + ">"), end;
                    start >= 0;
                    start = text.indexOf("<" + tag + ">", end)) {
                end = text.indexOf("</" + tag + ">", start);
                end = end < 0 ? text.length() : end + tag.length() + 3;
                String element = text.substring(start, end);
                String head = element.substring(0, (element + "<calibration").indexOf("<calibration"))
                        .toLowerCase(Locale.ROOT);
                if (plain.stream().allMatch(head::contains)) {
                    entries.add(Entry.parse(element.getBytes(StandardCharsets.ISO_8859_1), file.toString()));
                }
            }
        });
        return entries.stream();
    }

    /** Returns each file without its comments, with a character for each byte. */
    private Map<Path, String> texts() {
        Map<Path, String> texts = new TreeMap<>();
        Path folder = folder();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*.xml")) {
            for (Path file : files) {
                StringBuilder text = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
                for (int start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", start)) {
                    int end = text.indexOf("-->", start);
                    text.delete(start, end < 0 ? text.length() : end + 3);
                }
                texts.put(file, text.toString());
            }
        } catch (IOException e) {
            throw missing(folder + ": the lens database cannot be read there");
        }
        if (texts.isEmpty()) {
            throw missing(folder + ": there is no Lensfun database in this folder");
        }
        return texts;
    }

    private Path folder() {
        return (given == null ? SYSTEM.stream().map(Path::of) : Stream.of(given))
                .map(root -> root.resolve(VERSION))
                .filter(Files::isDirectory)
                .findFirst()
                .or(() -> Optional.ofNullable(given))
                .orElseThrow(() -> missing(
                        "the Lensfun database is not installed; on Debian it is the package liblensfun-data-v1"));
    }

    private static FusionException missing(String problem) {
        return new InvalidInputException(problem)
                .advising("Name its folder with --lens-database.", "Name its folder with Pipeline.lensDatabase.");
    }

    private static FusionException refusal(String picture, String problem) {
        return new InvalidInputException(picture + ": " + problem + ", so the lens cannot be corrected")
                .advising(
                        "Leave out --lens"
                                + (problem.startsWith("its EXIF")
                                        ? "."
                                        : ", or name a newer database with --lens-database."),
                        "Leave out Pipeline.lens"
                                + (problem.startsWith("its EXIF")
                                        ? "."
                                        : ", or name a newer database with Pipeline.lensDatabase."));
    }
}
