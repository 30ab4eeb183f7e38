package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.FileNames;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.reading.Decoders;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;

/** Picks the pictures out of a folder. */
public final class FolderListing {
    /** Files that hold a picture, or look as if they did, without being a frame: thumbnails, previews and backups. */
    private static final Set<String> SIDECARS =
            Set.of("xmp", "thm", "db", "aae", "pp3", "dop", "lrv", "lrprev", "ini", "tmp", "bak", "part", "mov", "mp4");

    /** Such files are listed, so that reading one gives the advice on converting it. */
    /** GoPro's RAW files cannot be read, so the JPEG beside one is taken even if RAW is preferred. */
    private static final String GOPRO_RAW = "gpr";

    private FolderListing() {}

    public static List<Path> list(Path folder, boolean preferRaw) {
        return oneOfEachPair(listAll(folder), FolderListing::nameOf, preferRaw);
    }

    /** Lists all pictures, including both files of a pair such as RAW and JPEG. */
    public static List<Path> listAll(Path folder) {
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
            throw IoErrors.reading(folder.toString(), e);
        } catch (DirectoryIteratorException e) {
            throw IoErrors.reading(folder.toString(), Objects.requireNonNull(e.getCause()));
        }
        Collections.sort(files);
        List<Path> pictures = select(files, FolderListing::nameOf, FolderListing::holdsPicture);
        // A stray GIF is not a frame, so ImageIO's formats are listed only if the folder has no other pictures.
        return pictures.isEmpty()
                ? select(files, FolderListing::nameOf, file -> hasImageIoReader(FileNames.extension(nameOf(file))))
                : pictures;
    }

    /** Does what {@link #listAll} does, by names alone. */
    public static <T> List<T> selectAll(Collection<T> files, Function<T, String> names) {
        return select(files, names, file -> false);
    }

    private static <T> List<T> select(Collection<T> files, Function<T, String> names, Predicate<T> holdsPicture) {
        List<T> pictures = new ArrayList<>();
        for (T file : files) {
            String name = names.apply(file);
            String extension = FileNames.extension(name);
            boolean ignored = name.startsWith(".")
                    || name.endsWith("~")
                    || extension.endsWith("_original")
                    || SIDECARS.contains(extension);
            if (!ignored && (formatOf(extension) != ImageFormat.OTHER || holdsPicture.test(file))) {

                pictures.add(file);
            }
        }
        FileNames.sort(pictures, names);
        return pictures;
    }

    public static <T> List<T> oneOfEachPair(List<T> files, Function<T, String> names, boolean preferRaw) {
        Function<T, String> shot = names.andThen(FolderListing::shotName);
        Function<T, Integer> rank = names.andThen(name -> rank(FileNames.extension(name), preferRaw));
        Map<String, Integer> best = files.stream().collect(Collectors.toMap(shot, rank, Math::min));
        return files.stream()
                .filter(file -> rank.apply(file).equals(best.get(shot.apply(file))))
                .toList();
    }

    /** Returns what the files of one shot have in common: IMG_1.CR2, IMG_1.JPG and a converter's IMG_1.CR2.tiff. */
    public static String shotName(String name) {
        String stem = stem(name);
        return formatOf(FileNames.extension(stem)).needsConverter() ? stem(stem) : stem;
    }

    /** Of the files of one shot, those of the lowest rank are taken. */
    private static int rank(String extension, boolean preferRaw) {
        ImageFormat format = formatOf(extension);
        if (format == ImageFormat.RAW) {
            return preferRaw ? 0 : 3;
        }
        return format == ImageFormat.EXR || extension.equals(GOPRO_RAW) ? 4 : format.needsConverter() ? 2 : 1;
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String stem(String name) {
        return FileNames.stem(name).toLowerCase(Locale.ROOT);
    }

    private static ImageFormat formatOf(String extension) {
        return Arrays.stream(ImageFormat.values())
                .filter(format -> format.extensions().contains(extension))
                .findFirst()
                .orElse(ImageFormat.OTHER);
    }

    private static boolean holdsPicture(Path file) {
        try (SeekableInput source = SeekableInput.of(file)) {
            Decoders.identify(source, "");
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean hasImageIoReader(String extension) {
        return !extension.isEmpty()
                && ImageIO.getImageReadersBySuffix(extension).hasNext();
    }
}
