package dev.exposurefusion.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    private final String help;
    private final Allowed<T> allowed;
    private final boolean automatic;

    /** The values that may be given: in words, as bounds or a list where they have those, and how text is read as one. */
    record Allowed<T>(
            String words, double least, double greatest, List<T> choices, Function<String, Optional<T>> reader) {
        Allowed(String words, List<T> choices, Function<String, Optional<T>> reader) {
            this(words, Double.NaN, Double.NaN, choices, reader);
        }
    }

    Parameter(String name, Class<T> type, T defaultValue, String help, Allowed<T> allowed) {
        this(name, type, defaultValue, help, allowed, false);
    }

    private Parameter(String name, Class<T> type, T defaultValue, String help, Allowed<T> allowed, boolean automatic) {
        this.automatic = automatic;
        this.name = name;
        this.type = type;
        this.help = help;
        this.allowed = allowed;
        this.defaultValue = parse(Objects.requireNonNull(defaultValue));
    }

    /** Declares a number from {@code min} to {@code max}, both included. */
    public static Parameter<Double> number(String name, double defaultValue, double min, double max, String help) {
        return new Parameter<>(
                name,
                Double.class,
                defaultValue,
                help,
                new Allowed<>(
                        format(min) + " to " + format(max), min, max, List.of(), text -> readNumber(text, min, max)));
    }

    /** Declares a whole number from {@code min} to {@code max}, both included. */
    public static Parameter<Integer> integer(String name, int defaultValue, int min, int max, String help) {
        return new Parameter<>(
                name,
                Integer.class,
                defaultValue,
                help,
                new Allowed<>(
                        "a whole number from " + min + " to " + max,
                        min,
                        max,
                        List.of(),
                        text -> readInteger(text, min, max)));
    }

    /** Declares a switch. */
    public static Parameter<Boolean> flag(String name, boolean defaultValue, String help) {
        return new Parameter<>(
                name,
                Boolean.class,
                defaultValue,
                help,
                new Allowed<>("true or false", List.of(false, true), text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on", "1" -> Optional.of(true);
                    case "false", "no", "off", "0" -> Optional.of(false);
                    default -> Optional.empty();
                }));
    }

    /** Declares a choice of one word from a list. */
    public static Parameter<String> choice(String name, String defaultValue, List<String> choices, String help) {
        return choice(name, String.class, defaultValue, List.copyOf(choices), help);
    }

    /** Declares a choice among an enum's constants. Users type what their {@code toString} gives, in any case. */
    public static <E extends Enum<E>> Parameter<E> choice(String name, E defaultValue, String help) {
        Class<E> type = defaultValue.getDeclaringClass();
        return choice(name, type, defaultValue, List.of(type.getEnumConstants()), help);
    }

    /** Returns the exponent that every recipe gives the metric of this name. */
    public static Parameter<Double> exponent(String metric) {
        return number(metric, 1, 0, 16, "Exponent of the " + metric + " measure; 0 turns it off.");
    }

    /** Returns the name that users type. */
    public String name() {
        return name;
    }

    /** Returns {@code Double}, {@code Integer}, {@code Boolean}, {@code String}, an enum or {@link Levels}. */
    public Class<T> type() {
        return type;
    }

    /** Returns the value that applies when none is set. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the allowed values in words, such as "0 to 1". */
    public String range() {
        return allowed.words();
    }

    /** Returns the least value of a number or a whole number. */
    public OptionalDouble least() {
        return bound(allowed.least());
    }

    /** Returns the greatest value of a number or a whole number. */
    public OptionalDouble greatest() {
        return bound(allowed.greatest());
    }

    /** Returns every value of a choice or a switch. For other parameters it is empty. */
    public List<T> choices() {
        return allowed.choices();
    }

    /** Returns one line that says what the parameter does. */
    public String help() {
        return help;
    }

    /** Returns a copy under another name. */
    public Parameter<T> withName(String name) {
        return new Parameter<>(name, type, defaultValue, help, allowed, automatic);
    }

    /**
     * Returns a copy of a number whose value the part chooses for each job, in {@code Context.getOrChoose}. Users may then give it an
     * {@link Auto}.
     */
    public Parameter<T> automatic() {
        if (type != Double.class) {
            throw new IllegalStateException("parameter '" + name + "' is not a number, so it cannot be automatic");
        }
        return new Parameter<>(name, type, defaultValue, help, allowed, true);
    }

    /** Tells whether it was declared {@link #automatic}. */
    public boolean isAutomatic() {
        return automatic;
    }

    /** Returns a copy with another default. */
    public Parameter<T> withDefault(Object value) {
        return new Parameter<>(name, type, parse(value), help, allowed, automatic);
    }

    /**
     * Checks a value, or reads it from text. Numbers may have a decimal comma or be a fraction, as in {@code 1/1024}.
     *
     * @throws ConfigurationException naming this parameter and its range
     */
    public T parse(Object value) {
        String text = value.toString().trim();
        return allowed.reader()
                .apply(text)
                .orElseThrow(() -> new ConfigurationException("parameter '" + name + "' must be " + range()
                        + (automatic ? ", auto, or an offset such as auto+0.2" : "") + ", not '" + text + "'"));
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

    private static <T> Parameter<T> choice(String name, Class<T> type, T defaultValue, List<T> choices, String help) {
        String words = choices.stream().map(Object::toString).collect(Collectors.joining(" or "));
        return new Parameter<>(
                name,
                type,
                defaultValue,
                help,
                new Allowed<>(
                        words,
                        choices,
                        text -> choices.stream()
                                .filter(choice -> text.equalsIgnoreCase(choice.toString()))
                                .findFirst()));
    }

    private static OptionalDouble bound(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    static Optional<Integer> readInteger(String text, int min, int max) {
        return readNumber(text, min, max)
                .filter(number -> number == Math.rint(number))
                .map(Double::intValue);
    }

    static Optional<Double> readNumber(String text, double min, double max) {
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
