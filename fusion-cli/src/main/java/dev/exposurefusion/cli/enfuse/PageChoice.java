package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name such as {@code file.tif[1:3..5]}: pages count from 1, negative ones from the end, and {@code _} is the last. */
final class PageChoice {
    private static final Pattern NAME = Pattern.compile("(.+)\\[([-+_0-9.:a-z ]*)]");
    private static final String INDEX = " *([-+]?[0-9]{1,6}|_) *";
    private static final Pattern RANGE = Pattern.compile("( *reverse)?" + INDEX + "(?:[.][.]" + INDEX + ")?");

    private PageChoice() {}

    /** A file that really has such a name is taken as it is. */
    static List<ImageSource> sources(Path operand, ReadOptions options) {
        Matcher name = NAME.matcher(operand.toString());
        if (!name.matches() || Files.exists(operand)) {
            return List.of(ImageSource.of(operand));
        }
        ImageSource file = ImageSource.of(ResponseFiles.path(name.group(1)));
        int count;
        try (OpenBracket pages = OpenBracket.of(List.of(file), options)) {
            count = pages.descriptions().size();
        }
        List<ImageSource> chosen = new ArrayList<>();
        for (String part : (name.group(2).isBlank() ? "1.._" : name.group(2)).split(":", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                throw new ConfigurationException(operand + ": choose pages as in [1], [1:3], [2.._] or [reverse 1..3]");
            }
            int first = index(range.group(2), count, operand);
            int last = range.group(3) == null ? first : index(range.group(3), count, operand);
            for (int i = first; i <= last; i++) {
                chosen.add(file.page(range.group(1) == null ? i : first + last - i));
            }
        }
        return chosen;
    }

    private static int index(String text, int count, Path operand) {
        int number = text.equals("_") ? -1 : Integer.parseInt(text);
        if (number == 0 || Math.abs(number) > count) {
            throw new ConfigurationException(
                    operand + ": there is no page " + text + "; they count from 1 to " + count);
        }
        return number > 0 ? number - 1 : count + number;
    }
}
