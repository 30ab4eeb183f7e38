package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.internal.bytes.BadFileException;

/** Errors for files that cannot be read, with a conversion command that can be pasted into a POSIX shell. */
public final class UnsupportedFiles {
    private UnsupportedFiles() {}

    /** Refuses a rare kind of file that ImageMagick reads. */
    public static BadFileException unsupported(String what, String name) {
        // ImageMagick 6 has no "magick" command. Without the index, a file of several pictures gives several files.
        String converter = SearchPath.find("magick").isPresent() ? "magick " : "convert ";
        return convertFirst(
                what, converter + quoted(name + "[0]") + " " + quoted(FileNames.stem(name) + "-converted.png"));
    }

    /** Refuses a kind of file that no common program converts. */
    public static BadFileException unconvertible(String what) {
        return BadFileException.unsupported(
                what + " cannot be read; save it as TIFF or PNG from the program that made it");
    }

    /** Returns a file's name and a name for its conversion to PNG. */
    public static String fileAndPng(String name) {
        // A misnamed file must not be overwritten by its own conversion.
        boolean taken = FileNames.extension(name).equals("png");
        return quoted(name) + " " + quoted(FileNames.stem(name) + (taken ? "-converted.png" : ".png"));
    }

    /** Quotes a file name for the shell. */
    public static String quoted(String name) {
        String path = name.startsWith("-") ? "./" + name : name;
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }

    private static BadFileException convertFirst(String what, String command) {
        return BadFileException.unsupported(what + " cannot be read; convert it first, for example with: " + command);
    }
}
