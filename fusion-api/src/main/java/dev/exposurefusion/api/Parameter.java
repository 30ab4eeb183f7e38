package dev.exposurefusion.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A declared setting: its name, type, range, default and one line of help. Validation, help and docs come from it.
 *
 * <p>A plugin keeps each parameter in a constant, lists it in {@code parameters()} and reads it from its context.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    private final String name;
    private final Class<T> type;
    private final T defaultValue;
    private final String range;
    private final String help;
    private final Function<String, Optional<T>> reader;

    Parameter(
            String name,
            Class<T> type,
            T defaultValue,
            String range,
            String help,
            Function<String, Optional<T>> reader) {
        this.name = name;
        this.type = type;
        this.range = range;
        this.help = help;
        this.reader = reader;
        this.defaultValue = parse(Objects.requireNonNull(defaultValue));
    }

    /** Declares a number from {@code min} to {@code max}, both included. */
    public static Parameter<Double> number(String name, double defaultValue, double min, double max, String help) {
        return new Parameter<>(
                name,
                Double.class,
                defaultValue,
                format(min) + " to " + format(max),
                help,
                text -> readNumber(text, min, max));
    }

    /** Declares a whole number from {@code min} to {@code max}, both included. */
    public static Parameter<Integer> integer(String name, int defaultValue, int min, int max, String help) {
        return new Parameter<>(
                name,
                Integer.class,
                defaultValue,
                "a whole number from " + min + " to " + max,
                help,
                text -> readInteger(text, min, max));
    }

    /** Declares a switch. */
    public static Parameter<Boolean> flag(String name, boolean defaultValue, String help) {
        return new Parameter<>(
                name, Boolean.class, defaultValue, "true or false", help, text -> switch (text.toLowerCase(
                        Locale.ROOT)) {
                    case "true", "yes", "on", "1" -> Optional.of(true);
                    case "false", "no", "off", "0" -> Optional.of(false);
                    default -> Optional.empty();
                });
    }

    /** Declares a choice of one word from a list. */
    public static Parameter<String> choice(String name, String defaultValue, List<String> choices, String help) {
        List<String> words = List.copyOf(choices);
        return new Parameter<>(
                name,
                String.class,
                defaultValue,
                String.join(" or ", words),
                help,
                text -> words.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    /** Returns the name that users type. */
    public String name() {
        return name;
    }

    /** Returns {@code Double}, {@code Integer}, {@code Boolean}, {@code String} or {@link Levels}. */
    public Class<T> type() {
        return type;
    }

    /** Returns the value that applies when none is set. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the allowed values in words, such as "0 to 1". */
    public String range() {
        return range;
    }

    /** Returns one line that says what the parameter does. */
    public String help() {
        return help;
    }

    /** Returns a copy under another name. */
    public Parameter<T> withName(String name) {
        return new Parameter<>(name, type, defaultValue, range, help, reader);
    }

    /** Returns a copy with another default. */
    public Parameter<T> withDefault(Object value) {
        return new Parameter<>(name, type, parse(value), range, help, reader);
    }

    /**
     * Checks a value, or reads it from text. Numbers may have a decimal comma or be a fraction, as in {@code 1/1024}.
     *
     * @throws ConfigurationException naming this parameter and its range
     */
    public T parse(Object value) {
        String text = value.toString().strip();
        return reader.apply(text)
                .orElseThrow(() -> new ConfigurationException(
                        "parameter '" + name + "' must be " + range + ", not '" + text + "'"));
    }

    /** Writes a value as users would type it: {@code 6} for 6.0, and never with an exponent. */
    public static String format(Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    @Override
    public String toString() {
        return name + "=" + format(defaultValue);
    }

    static Optional<Integer> readInteger(String text, int min, int max) {
        return readNumber(text, min, max)
                .filter(number -> number == Math.rint(number))
                .map(Double::intValue);
    }

    private static Optional<Double> readNumber(String text, double min, double max) {
        String decimal = text.replace(',', '.');
        int slash = decimal.indexOf('/');
        try {
            // BigDecimal, because Double also reads "NaN", "1f" and hexadecimal.
            double number = slash < 0
                    ? new BigDecimal(decimal).doubleValue()
                    : new BigDecimal(decimal.substring(0, slash)).doubleValue()
                            / new BigDecimal(decimal.substring(slash + 1)).doubleValue();
            return number >= min && number <= max ? Optional.of(number) : Optional.empty();
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }
}
