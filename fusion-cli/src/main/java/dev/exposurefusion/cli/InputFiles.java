package dev.exposurefusion.cli;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the frames that a command's operands stand for. */
final class InputFiles {
    private InputFiles() {}

    /** Returns the files given, or the pictures in the one folder given. */
    static List<Path> bracket(Arguments arguments, Terminal terminal) {
        List<Path> given = arguments.inputs("the frames of a bracket, or their folder");
        for (Path input : given) {
            if (Files.isDirectory(input)) {
                if (given.size() > 1) {
                    throw arguments.wrongUsage(input + " is a folder; give either files or one folder");
                }
                return withoutResults(pictures(input), terminal);
            }
        }
        return given;
    }

    /** Returns the pictures in a folder, of which there must be one at least. */
    static List<Path> pictures(Path folder) {
        List<Path> files = ImageFiles.list(folder);
        if (files.isEmpty()) {
            throw new InvalidInputException(folder
                    + ": no pictures in this folder, so there are no frames to work on; subfolders are not searched");
        }
        return files;
    }

    /** Tells whether a file is in a format that holds nothing but linear radiance. */
    static boolean isRadianceFormat(Path file) {
        if (!Files.isRegularFile(file)) {
            return false; // A pipe can be read only once.
        }
        ImageFormat format = ImageFiles.describe(file).format();
        return format == ImageFormat.RADIANCE || format == ImageFormat.PFM;
    }

    /** Tells whether these frames are one radiance map and not a bracket. */
    static boolean isRadiance(List<Image> frames) {
        return frames.size() == 1 && frames.get(0).sampleType() == SampleType.FLOAT32;
    }

    /** An earlier result that was saved beside its frames is not a frame, unless the folder holds nothing else. */
    private static List<Path> withoutResults(List<Path> files, Terminal terminal) {
        List<Path> frames = new ArrayList<>();
        List<Path> results = new ArrayList<>();
        for (Path file : files) {
            (ImageFiles.describe(file).processing().isPresent() ? results : frames).add(file);
        }
        if (frames.isEmpty()) {
            return files;
        }
        for (Path result : results) {
            terminal.info(result + ": passed over, as it is an earlier result");
        }
        return frames;
    }
}
