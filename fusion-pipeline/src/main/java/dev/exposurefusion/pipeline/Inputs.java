package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The frames of one bracket, wherever they are. Their exposures may come in any order. Immutable. */
public final class Inputs {
    private final List<ImageSource> sources;
    private final List<Image> images;
    private final List<Path> passedOver;

    private Inputs(List<ImageSource> sources, List<Image> images, List<Path> passedOver) {
        this.sources = List.copyOf(sources);
        this.images = List.copyOf(images);
        this.passedOver = List.copyOf(passedOver);
    }

    /**
     * Returns these files, or the pictures in the one folder given. An earlier result among them is not a frame,
     * unless they are all results. The pages of a TIFF that is given alone are the frames.
     *
     * @throws ConfigurationException if a folder is given with anything else
     * @throws InvalidInputException if the folder holds no pictures
     */
    public static Inputs files(List<Path> files) {
        return files(files, false);
    }

    /** Does what {@link #files(List)} does, but takes the RAW file of each pair in a folder if {@code preferRaw} is true. */
    public static Inputs files(List<Path> files, boolean preferRaw) {
        for (Path file : files) {
            if (Files.isDirectory(file)) {
                if (files.size() > 1) {
                    throw new ConfigurationException(file + " is a folder; give either files or one folder");
                }
                return withoutResults(requirePictures(file, ImageFiles.list(file, preferRaw)));
            }
        }
        return withoutResults(files);
    }

    /** Returns the bytes of files, which messages call "frame 1" and so on. They are not copied. */
    public static Inputs bytes(List<byte[]> files) {
        return numbered(files, ImageSource::of);
    }

    /** Returns streams, which messages call "frame 1" and so on. All are read at once, and none is closed. */
    public static Inputs streams(List<? extends InputStream> streams) {
        return Inputs.<InputStream>numbered(streams, ImageSource::of);
    }

    /** Returns pictures that are in memory already. */
    public static Inputs images(List<Image> images) {
        return new Inputs(List.of(), images, List.of());
    }

    /** Returns files of any kinds, each with a name of its own. */
    public static Inputs of(List<ImageSource> sources) {
        return new Inputs(sources, List.of(), List.of());
    }

    /** Returns the files that will be read; none for {@link #images}. */
    public List<ImageSource> sources() {
        return sources;
    }

    /** Returns the earlier results that were found among the files, and left out. */
    public List<Path> passedOver() {
        return passedOver;
    }

    List<Image> pictures() {
        return images;
    }

    /** Returns those of the files that were given as paths. */
    public List<Path> paths() {
        return sources.stream().flatMap(source -> source.path().stream()).toList();
    }

    static List<Path> requirePictures(Path folder, List<Path> files) {
        if (files.isEmpty()) {
            throw new InvalidInputException(folder
                    + ": no pictures in this folder, so there are no frames to work on; subfolders are not searched");
        }
        return files;
    }

    private static <T> Inputs numbered(List<? extends T> files, BiFunction<T, String, ImageSource> source) {
        List<ImageSource> sources = new ArrayList<>();
        for (T file : files) {
            sources.add(source.apply(file, "frame " + (sources.size() + 1)));
        }
        return of(sources);
    }

    private static Inputs withoutResults(List<Path> files) {
        List<Path> results = files.size() == 1
                ? List.of()
                : files.stream().filter(Inputs::isResult).toList();
        List<Path> passedOver = results.size() == files.size() ? List.of() : results;
        return new Inputs(
                files.stream()
                        .filter(file -> !passedOver.contains(file))
                        .map(ImageSource::of)
                        .toList(),
                List.of(),
                passedOver);
    }

    private static boolean isResult(Path file) {
        try {
            // A pipe can be read only once.
            ImageDescription header = Files.isRegularFile(file) ? ImageFiles.describe(file) : null;
            // No camera writes these formats.
            return header != null
                    && (header.isResult()
                            || header.format() == ImageFormat.EXR
                            || header.format() == ImageFormat.RADIANCE
                            || header.format() == ImageFormat.PFM);
        } catch (ImageFileException reportedWhenRead) {
            return false;
        }
    }
}
