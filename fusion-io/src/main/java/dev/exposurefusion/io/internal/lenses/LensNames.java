package dev.exposurefusion.io.internal.lenses;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches the name that a camera gives a lens with those of the database, which spell it differently. */
final class LensNames {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|[0-9]+(?:[.][0-9]+)?|[*+]");
    private static final Pattern FOCAL_LENGTHS =
            Pattern.compile("([0-9]+(?:[.][0-9]+)?)(?: ?- ?([0-9]+(?:[.][0-9]+)?))? ?mm");

    private LensNames() {}

    /** The f of an f-number is left out, and 18.0 is 18. */
    static List<String> words(String name) {
        return WORD.matcher(name.toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group().replaceFirst("[.]0+$", ""))
                .filter(word -> !word.equals("f"))
                .toList();
    }

    static List<Double> focalLengths(String name) {
        Matcher found = FOCAL_LENGTHS.matcher(name);
        return found.find()
                ? Stream.of(found.group(1), found.group(2))
                        .filter(Objects::nonNull)
                        .map(Double::valueOf)
                        .toList()
                : List.of();
    }

    /** A 50 mm lens is not the 18-50 mm, although all its words are in that name. */
    static boolean haveOtherFocalLengths(String name, Entry lens) {
        List<Double> own = focalLengths(name);
        List<Double> other = focalLengths(lens.text("model"));
        return !own.isEmpty() && !other.isEmpty() && !own.equals(other);
    }

    static Set<String> words(Entry lens) {
        return new HashSet<>(words(lens.text("maker") + " " + lens.text("model")));
    }
}
