package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.pipeline.internal.shared.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The format of saved settings: a line that states its version, and then lines of {@code key = value}. */
final class SettingsText {
    private static final String VERSION_KEY = "fusion-settings";

    /** Version 2 only added keys, so version 1 needs no migration. */
    private static final int VERSION = 2;

    static final String FIRST_LINE = VERSION_KEY + " = " + VERSION + "\n";

    private static final String PARAMETER = Setting.PARAMETER.key() + ".";
    private static final int LONGEST_QUOTE = 60;

    /** Far more than any saved settings take. */
    private static final int LONGEST_FILE = 1 << 20;

    private SettingsText() {}

    /** One setting in the text. {@code name} is what an error calls it. */
    record Assignment(Setting<?> setting, String value, String name) {}

    static String line(Setting<?> setting, String value) {
        return (setting.equals(Setting.PARAMETER)
                        ? PARAMETER + value.replaceFirst("=", " = ")
                        : setting.key() + " = " + value)
                + "\n";
    }

    /** Returns a file's text, or nothing if it is a picture. */
    static Optional<String> inFile(Path file) {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(LONGEST_FILE);
        } catch (IOException e) {
            String problem = Files.isDirectory(file)
                    ? "this is a folder, not a file of settings"
                    : Files.exists(file) ? "the file cannot be read" : "no such file";
            throw new ImageFileException(file.toString(), problem, e);
        }
        return start.length == LONGEST_FILE || isPicture(start)
                ? Optional.empty()
                : Optional.of(TextFiles.decode(start, file.toString()));
    }

    static int version(String text) {
        Line line = lines(text).stream()
                .filter(one -> one.key.equalsIgnoreCase(VERSION_KEY))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        "these are not saved settings: the line '" + FIRST_LINE.strip() + "' is missing"));
        return Syntax.POSITIVE_INTEGER.read(String.valueOf(line.value), line.name());
    }

    static List<Assignment> parse(String text) {
        // A later version may have keys of its own, so its number is the first thing to report.
        if (version(text) > VERSION) {
            throw new ConfigurationException("these settings are of version " + version(text)
                    + " of the format, and this release reads up to version " + VERSION + "; use a later release");
        }
        List<Assignment> assignments = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Line line : lines(text)) {
            String key = line.key.toLowerCase(Locale.ROOT);
            boolean repeats = false;
            if (line.value == null) {
                throw line.fault("expected 'key = value', not '" + quoted(line.key) + "'");
            } else if (key.startsWith(PARAMETER)) {
                assignments.add(new Assignment(
                        Setting.PARAMETER, line.key.substring(PARAMETER.length()) + "=" + line.value, line.name()));
            } else if (!key.equals(VERSION_KEY)) {
                Setting<?> setting = Setting.withKey(key)
                        .orElseThrow(
                                () -> line.fault("unknown key '" + quoted(line.key) + "'; the keys are " + keys()));
                assignments.add(new Assignment(setting, line.value, line.name()));
                repeats = setting.repeats();
            }
            if (!repeats && !seen.add(key)) {
                throw line.fault("'" + line.key + "' is given twice");
            }
        }
        return assignments;
    }

    private static boolean isPicture(byte[] file) {
        try {
            ImageSource.of(file, "").describe();
            return true;
        } catch (ImageFileException failure) {
            return file.length > 0 && failure.reason() != FusionException.Reason.NOT_A_PICTURE;
        }
    }

    private static List<Line> lines(String text) {
        // Word processors put in spaces that do not break, and minus signs of their own.
        List<String> all = text.replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replace('\u2212', '-')
                .lines()
                .toList();
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            String[] words = all.get(i).replaceFirst("(^|\\s)#.*", "").split("=", 2);
            if (words.length > 1 || !words[0].isBlank()) {
                lines.add(new Line(i + 1, words[0].strip(), words.length > 1 ? words[1].strip() : null));
            }
        }
        return lines;
    }

    private static String keys() {
        return Setting.all().stream()
                .map(setting -> setting.equals(Setting.PARAMETER) ? PARAMETER + "NAME" : setting.key())
                .collect(Collectors.joining(", "));
    }

    private static String quoted(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    private record Line(int number, String key, @Nullable String value) {
        String name() {
            return "line " + number + ": " + quoted(key);
        }

        ConfigurationException fault(String problem) {
            return new ConfigurationException("line " + number + ": " + problem);
        }
    }
}
