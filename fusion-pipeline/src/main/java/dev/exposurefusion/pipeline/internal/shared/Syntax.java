package dev.exposurefusion.pipeline.internal.shared;

import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The values that a {@link Setting} may have.
 *
 * @param label what help calls a value; empty for a switch
 * @param allowed the values in words
 * @param reader gives the one way to write a value, or throws a {@link ConfigurationException}
 */
public record Syntax(String label, String allowed, UnaryOperator<String> reader) {
    static final Syntax SWITCH = of("", Parameter.flag("", false, ""));
    static final Syntax NAME = new Syntax("NAME", "a name", text -> require(text, !text.isEmpty() && isOneLine(text)));
    static final Syntax METRIC =
            new Syntax("NAME[:EXPONENT]", "a name, and after a colon perhaps an exponent from 0 to 16", Syntax::metric);
    static final Syntax PARAMETER = new Syntax("NAME=VALUE", "NAME=VALUE", Syntax::parameter);
    static final Syntax STOPS =
            new Syntax("A,B,C", "numbers with commas between them, such as -2,0,2 or -1/3,1.5", Syntax::stops);
    static final Syntax TAKE = new Syntax(
            "FRAME:X,Y,W,H",
            "a frame from 1 and an area in pixels, such as 2:640,200,300,400",
            text -> Take.parse(text).toString());
    static final Syntax WRAP = new Syntax(
            "",
            "true, false, circle or sphere",
            text -> text.matches("(?i)circle|sphere") ? text.toLowerCase(Locale.ROOT) : SWITCH.reader.apply(text));

    static Syntax integer(int least, int most) {
        String allowed = "a whole number from " + least + (most == Integer.MAX_VALUE ? " up" : " to " + most);
        return new Syntax("N", allowed, of("", Parameter.integer("", least, least, most, "")).reader);
    }

    static Syntax number(String label, double least, double most) {
        return of(label, Parameter.number("", least, least, most, ""));
    }

    static Syntax positive() {
        return new Syntax("N", "a number above 0", text -> decimal(text, Double.MIN_VALUE, Double.MAX_VALUE));
    }

    static Syntax oneOf(String... words) {
        return of(String.join("|", words), Parameter.choice("", words[0], List.of(words), ""));
    }

    String read(String text, String name) {
        try {
            return reader.apply(text.strip());
        } catch (ConfigurationException wrong) {
            throw new ConfigurationException(name + " must be " + allowed + ", not '" + text + "'");
        }
    }

    private static Syntax of(String label, Parameter<?> values) {
        return new Syntax(label, values.range(), text -> Parameter.format(values.parse(text)));
    }

    private static String decimal(String text, double least, double most) {
        return Parameter.format(Parameter.number("", most, least, most, "").parse(text));
    }

    private static String metric(String text) {
        String[] words = text.split(":", 2);
        String exponent = words.length == 1 ? "1" : decimal(words[1], 0, 16);
        return NAME.reader.apply(words[0].strip()) + (exponent.equals("1") ? "" : ":" + exponent);
    }

    private static String parameter(String text) {
        String[] words = require(text, text.indexOf('=') > 0 && isOneLine(text)).split("=", 2);
        String value = words[1].strip();
        try {
            value = decimal(value, -Double.MAX_VALUE, Double.MAX_VALUE);
        } catch (ConfigurationException aWord) {
            // The method checks it.
        }
        return words[0].strip() + "=" + value;
    }

    /** Where spaces or semicolons part the numbers, a comma within one is its decimal point. */
    private static String stops(String text) {
        String[] numbers = text.split(text.matches(".*[\\s;].*") ? "[,;]?\\s+|;" : ",", -1);
        return Arrays.stream(numbers)
                .map(stop -> decimal(stop, -Float.MAX_VALUE, Float.MAX_VALUE))
                .collect(Collectors.joining(" "));
    }

    private static boolean isOneLine(String text) {
        return text.chars().noneMatch(Character::isISOControl);
    }

    private static String require(String text, boolean sound) {
        if (!sound) {
            throw new ConfigurationException(text);
        }
        return text;
    }
}
