package dev.exposurefusion.api;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How deep a pyramid goes: a count, or a rule that depends on the picture's size. */
public final class Levels {
    /** The floor of log2 of the shorter side. */
    public static final Levels STANDARD = new Levels("standard", 0);

    /** Until the shorter side is one pixel. */
    public static final Levels DEEPER = new Levels("deeper", 0);

    /** Until both sides are one pixel. */
    public static final Levels DEEPEST = new Levels("deepest", 0);

    private static final int MOST = 32;
    private static final String FORMS = "1 to " + MOST + ", standard, standard-N, deeper, deeper-N or deepest";

    /** Empty for a plain count. */
    private final String rule;

    private final int number;

    private Levels(String rule, int number) {
        this.rule = rule;
        this.number = number;
    }

    /** Reads a count from 1 to 32, {@code standard}, {@code standard-2} or the like, {@code deeper}, {@code deeper-3} or {@code deepest}. */
    public static Levels parse(String text) {
        return read(text)
                .orElseThrow(() -> new ConfigurationException("levels must be " + FORMS + ", not '" + text + "'"));
    }

    /** Declares the parameter {@code levels}, with this as its default. */
    public Parameter<Levels> asParameter() {
        return new Parameter<>(
                "levels",
                Levels.class,
                this,
                "Depth of the pyramid; more levels spread changes of tone more widely.",
                new Parameter.Allowed<>(FORMS, List.of(), Levels::read));
    }

    /** Returns the number of levels for a picture: at least 1, and no more than reach a single pixel. */
    public int count(int width, int height) {
        int shorter = Math.min(width, height);
        int deepest = untilOnePixel(Math.max(width, height));
        int count = switch (rule) {
            case "standard" -> 31 - Integer.numberOfLeadingZeros(shorter) - number;
            case "deeper" -> untilOnePixel(shorter) - number;
            case "deepest" -> deepest;
            default -> number;
        };
        return Math.max(1, Math.min(count, deepest));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Levels levels && rule.equals(levels.rule) && number == levels.number;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rule, number);
    }

    @Override
    public String toString() {
        return rule.isEmpty() ? Integer.toString(number) : number == 0 ? rule : rule + "-" + number;
    }

    private static int untilOnePixel(int side) {
        return 33 - Integer.numberOfLeadingZeros(side - 1);
    }

    private static Optional<Levels> read(String text) {
        String word = text.trim().toLowerCase(Locale.ROOT);
        if (word.matches("standard|deeper|deepest")) {
            return Optional.of(new Levels(word, 0));
        }
        if (word.matches("(standard|deeper)-[0-9]{1,2}")) {
            int dash = word.indexOf('-');
            return Optional.of(new Levels(word.substring(0, dash), Integer.parseInt(word.substring(dash + 1))));
        }
        return Parameter.readInteger(word, 1, MOST).map(count -> new Levels("", count));
    }
}
