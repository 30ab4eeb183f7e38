package dev.exposurefusion.io.internal.files;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of a file's name, and the order of names. */
public final class FileNames {
    private static final Pattern NUMBER = Pattern.compile("0*([0-9]+)");

    private FileNames() {}

    /** Returns the extension in lower case and without its dot, or "" if there is none. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        boolean none = dot <= Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return none ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static String stem(String name) {
        return extension(name).isEmpty() ? name : name.substring(0, name.lastIndexOf('.'));
    }

    /** Sorts in natural order: numbers by their value, and letters without regard to case. */
    public static <T> void sort(List<T> files, Function<T, String> names) {
        Map<T, String> keys = new HashMap<>();
        for (T file : files) {
            // Prefixing each number with its count of digits makes 9 sort before 10.
            Matcher numbers = NUMBER.matcher(names.apply(file).toLowerCase(Locale.ROOT));
            keys.put(
                    file,
                    numbers.replaceAll(number -> "0\\" + (char) number.group(1).length() + "$1"));
        }
        files.sort(Comparator.<T, String>comparing(keys::get).thenComparing(names));
    }
}
