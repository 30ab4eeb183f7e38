package dev.exposurefusion.pipeline.internal.shared;

import dev.exposurefusion.api.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The saved form of {@link Choices}: a line of {@code key = value} for each, under one that states the format. */
public final class SettingsText {
    private static final String FORMAT_KEY = "fusion-settings";
    private static final int FORMAT = 1;
    private static final String PARAMETER = Setting.PARAMETER.key() + ".";
    private static final int LONGEST_QUOTE = 60;

    private SettingsText() {}

    public static String of(Choices choices) {
        StringBuilder text = new StringBuilder(FORMAT_KEY + " = " + FORMAT + "\n");
        choices.values().forEach((setting, values) -> {
            for (String value : values) {
                text.append(
                                setting == Setting.PARAMETER
                                        ? PARAMETER + value.replaceFirst("=", " = ")
                                        : setting.key() + " = " + value)
                        .append('\n');
            }
        });
        return text.toString();
    }

    /** Editors save UTF-8 or UTF-16, with or without a byte-order mark. Other encodings differ from UTF-8 only in comments. */
    public static String decode(byte[] file) {
        boolean marked = file.length >= 2 && (file[0] & file[1] & 0xFE) == 0xFE;
        boolean wide = file.length >= 2 && (file[0] == 0 || file[1] == 0);
        return new String(
                file,
                marked || (wide && file[0] == 0)
                        ? StandardCharsets.UTF_16
                        : wide ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8);
    }

    public static Choices parse(String text) {
        List<Line> lines = lines(text);
        // A later format may have keys of its own, so its number is the first thing to report.
        requireKnownFormat(lines.stream()
                .filter(line -> line.key.equalsIgnoreCase(FORMAT_KEY))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        "these are not saved settings: the line '" + FORMAT_KEY + " = " + FORMAT + "' is missing")));
        Choices choices = Choices.NONE;
        Set<String> seen = new HashSet<>();
        for (Line line : lines) {
            String key = line.key.toLowerCase(Locale.ROOT);
            boolean repeats = false;
            if (line.value == null) {
                throw line.fault("expected 'key = value', not '" + quoted(line.key) + "'");
            } else if (key.startsWith(PARAMETER)) {
                choices = choices.with(
                        Setting.PARAMETER, line.key.substring(PARAMETER.length()) + "=" + line.value, line.name());
            } else if (!key.equals(FORMAT_KEY)) {
                Setting setting = Arrays.stream(Setting.values())
                        .filter(one -> one.key().equals(key))
                        .findFirst()
                        .orElseThrow(
                                () -> line.fault("unknown key '" + quoted(line.key) + "'; the keys are " + keys()));
                choices = choices.with(setting, line.value, line.name());
                repeats = setting.repeats();
            }
            if (!repeats && !seen.add(key)) {
                throw line.fault("'" + line.key + "' is given twice");
            }
        }
        return choices;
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

    private static void requireKnownFormat(Line line) {
        int format =
                Integer.parseInt(Syntax.integer(1, Integer.MAX_VALUE).read(String.valueOf(line.value), line.name()));
        if (format > FORMAT) {
            throw new ConfigurationException("these settings are of version " + format
                    + " of the format, and this release reads up to version " + FORMAT + "; use a later release");
        }
    }

    private static String keys() {
        return Arrays.stream(Setting.values())
                .map(setting -> setting == Setting.PARAMETER ? PARAMETER + "NAME" : setting.key())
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
