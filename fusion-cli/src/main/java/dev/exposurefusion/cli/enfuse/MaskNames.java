package dev.exposurefusion.cli.enfuse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The templates of {@code --save-masks}. Lower-case letters stand for parts of the input's name, and capitals for the output's. */
public final class MaskNames {
    private static final Pattern VARIABLE =
            Pattern.compile("%(?:([0\\p{Punct}&&[^%]])?([1-9][0-9]?)?([in])|([%pdbfePDBFE]))");

    private final String soft;
    private final String hard;

    MaskNames(String templates) {
        // A drive's letter is not a template.
        String[] both = templates.split("(?<!^[A-Za-z])(?<!:[A-Za-z]):|;", -1);
        this.soft = both[0].isEmpty() ? "softmask-%n.tif" : both[0];
        this.hard = both.length < 2 || both[1].isEmpty() ? "hardmask-%n.tif" : both[1];
    }

    /** Returns a file for each input. */
    public List<Path> files(boolean hardMasks, List<String> inputs, Path output) {
        List<Path> files = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            int index = i;
            files.add(ResponseFiles.path(VARIABLE.matcher(hardMasks ? hard : soft)
                    .replaceAll(found -> Matcher.quoteReplacement(value(found, index, inputs, output)))));
        }
        return files;
    }

    private static String value(MatchResult variable, int index, List<String> inputs, Path output) {
        if (variable.group(3) != null) {
            String number = String.valueOf(variable.group(3).equals("i") ? index : index + 1);
            int width = variable.group(2) == null
                    ? String.valueOf(inputs.size()).length()
                    : Integer.parseInt(variable.group(2));
            return Objects.requireNonNullElse(variable.group(1), "0").repeat(Math.max(0, width - number.length()))
                    + number;
        }
        char letter = variable.group(4).charAt(0);
        Path file = Character.isUpperCase(letter) ? output : Path.of(inputs.get(index));
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return switch (Character.toLowerCase(letter)) {
            case 'p' -> file.toString();
            case 'd' -> Objects.toString(file.getParent(), ".");
            case 'b' -> name;
            case 'f' -> name.substring(0, dot);
            case 'e' -> name.substring(dot);
            default -> "%";
        };
    }
}
