package dev.exposurefusion.io.internal;

import dev.exposurefusion.io.ImageFormat;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Picks the pictures out of a folder. */
public final class Folder {
    /** Files that hold a picture, or look as if they did, without being a frame: thumbnails, previews and backups. */
    private static final Set<String> SIDECARS =
            Set.of("xmp", "thm", "db", "aae", "pp3", "dop", "lrv", "lrprev", "ini", "tmp", "bak", "part", "mov", "mp4");

    private static final Set<String> UNSUPPORTED = Set.of("heic", "heif", "hif", "avif", "exr", "jxl");

    private Folder() {}

    public static List<Path> list(Path folder) {
        // Paths are kept as listed: a name that the locale cannot encode does not survive a trip through String.
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                // A broken link is kept, to be reported: a bracket must not silently lose a frame.
                if (Files.isRegularFile(entry) ? !Files.isHidden(entry) : !Files.exists(entry)) {
                    files.add(entry);
                }
            }
        } catch (IOException e) {
            throw Failures.reading(folder.toString(), e);
        } catch (DirectoryIteratorException e) {
            throw Failures.reading(folder.toString(), Objects.requireNonNull(e.getCause()));
        }
        Collections.sort(files);
        return select(files, file -> String.valueOf(file.getFileName()), Folder::holdsPicture);
    }

    public static List<String> select(Collection<String> names) {
        return select(names, name -> name, name -> false);
    }

    private static <T> List<T> select(Collection<T> files, Function<T, String> names, Predicate<T> holdsPicture) {
        List<T> pictures = new ArrayList<>();
        List<T> unsupported = new ArrayList<>();
        Set<String> stems = new HashSet<>();
        for (T file : files) {
            String name = names.apply(file);
            String extension = FileNames.extension(name);
            if (name.startsWith(".")
                    || name.endsWith("~")
                    || extension.endsWith("_original")
                    || SIDECARS.contains(extension)) {
                continue;
            }
            if (UNSUPPORTED.contains(extension) || Signatures.hasRawExtension(name)) {
                unsupported.add(file);
            } else if (isReadable(extension) || holdsPicture.test(file)) {
                pictures.add(file);
                stems.add(stem(name));
                stems.add(stem(FileNames.stem(name))); // Converters write IMG_1.CR2.tiff.
            }
        }
        for (T file : unsupported) {
            if (!stems.contains(stem(names.apply(file)))) {
                pictures.add(file);
            }
        }
        pictures.sort(Comparator.comparing(names, FileNames::compare));
        return List.copyOf(pictures);
    }

    private static String stem(String name) {
        return FileNames.stem(name).toLowerCase(Locale.ROOT);
    }

    private static boolean isReadable(String extension) {
        return Arrays.stream(ImageFormat.values()).anyMatch(f -> f.extensions().contains(extension));
    }

    private static boolean holdsPicture(Path file) {
        try (Source source = Source.of(file)) {
            Signatures.identify(source, "");
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
