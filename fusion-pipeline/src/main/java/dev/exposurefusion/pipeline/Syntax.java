package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a setting's values are read from text and written as text.
 *
 * @param label what help calls a value; empty for a switch
 * @param allowed the allowed values, in words
 * @param reader throws a {@link ConfigurationException} for any other text
 */
record Syntax<T>(String label, String allowed, Function<String, T> reader, Function<T, String> writer) {
    static final Syntax<Boolean> SWITCH = of("", Parameter.flag("", false, ""));
    static final Syntax<Integer> POSITIVE_INTEGER = integer(1, Integer.MAX_VALUE);
    static final Syntax<Double> POSITIVE_NUMBER = new Syntax<>(
            "N", "a number above 0", text -> decimal(text, Double.MIN_VALUE, Double.MAX_VALUE), Parameter::format);
    static final Syntax<String> NAME = new Syntax<>("NAME", "a name", Syntax::name, name -> name);
    static final Syntax<Map.Entry<String, Double>> METRIC = new Syntax<>(
            "NAME[:EXPONENT]",
            "a name, and after a colon perhaps an exponent from 0 to 16",
            Syntax::metric,
            metric -> metric.getKey() + (metric.getValue() == 1 ? "" : ":" + Parameter.format(metric.getValue())));
    static final Syntax<Map.Entry<String, String>> PARAMETER = new Syntax<>(
            "NAME=VALUE", "NAME=VALUE", Syntax::parameter, entry -> entry.getKey() + "=" + entry.getValue());
    static final Syntax<List<Double>> STOPS = new Syntax<>(
            "A,B,C",
            "numbers with commas between them, such as -2,0,2 or -1/3,1.5",
            Syntax::stops,
            stops -> stops.stream().map(Parameter::format).collect(Collectors.joining(" ")));
    static final Syntax<Take> TAKE = new Syntax<>(
            "FRAME:X,Y,W,H",
            "a frame from 1 and an area in pixels, such as 2:640,200,300,400",
            Take::parse,
            Take::toString);
    static final Syntax<WrapChoice> WRAP = new Syntax<>(
            "",
            "true, false, circle or sphere",
            Syntax::wrap,
            wrap -> wrap.name().toLowerCase(Locale.ROOT));
    static final Syntax<SampleType> DEPTH =
            new Syntax<>("8|16|32", "8 or 16 or 32", Syntax::depth, type -> String.valueOf(type.bits()));

    static final Syntax<List<Double>> ASPECT = new Syntax<>(
            "W:H",
            "a width and a height with a colon between them, such as 3:2",
            Syntax::aspect,
            sides -> sides.stream().map(Parameter::format).collect(Collectors.joining(":")));
    static final Syntax<Area> AREA = new Syntax<>(
            "X,Y,W,H",
            "an area in pixels, such as 640,200,3000,2000",
            Syntax::area,
            area -> area.x() + "," + area.y() + "," + area.width() + "," + area.height());
    static final Syntax<Long> BYTES =
            new Syntax<>("N", "a number of bytes, such as 500k or 2M", Syntax::bytes, String::valueOf);
    static final Syntax<ImageFormat> FORMAT = new Syntax<>(
            "jpg|png|tif",
            "jpg, png or tif",
            text -> ImageFormat.forOutput("result." + text),
            format -> format.extensions().get(0));

    static Syntax<Integer> integer(int least, int most) {
        String allowed = "a whole number from " + least + (most == Integer.MAX_VALUE ? " up" : " to " + most);
        return new Syntax<>("N", allowed, Parameter.integer("", least, least, most, "")::parse, Parameter::format);
    }

    static Syntax<Double> number(String label, double least, double most) {
        return of(label, Parameter.number("", least, least, most, ""));
    }

    /** {@code name} is what an error calls the setting. */
    T read(String text, String name) {
        try {
            return reader.apply(text.strip());
        } catch (ConfigurationException wrong) {
            throw new ConfigurationException(name + " must be " + allowed + ", not '" + text + "'");
        }
    }

    private static <T> Syntax<T> of(String label, Parameter<T> values) {
        return new Syntax<>(label, values.range(), values::parse, Parameter::format);
    }

    private static double decimal(String text, double least, double most) {
        return Parameter.number("", most, least, most, "").parse(text);
    }

    private static String name(String text) {
        if (text.isEmpty() || text.chars().anyMatch(Character::isISOControl)) {
            throw new ConfigurationException(text);
        }
        return text;
    }

    private static Map.Entry<String, Double> metric(String text) {
        String[] words = text.split(":", 2);
        return Map.entry(name(words[0].strip()), words.length == 1 ? 1 : decimal(words[1], 0, 16));
    }

    private static Map.Entry<String, String> parameter(String text) {
        String[] words = name(text).split("=", 2);
        if (words.length == 1) {
            throw new ConfigurationException(text);
        }
        String value = words[1].strip();
        try {
            value = Parameter.format(decimal(value, -Double.MAX_VALUE, Double.MAX_VALUE));
        } catch (ConfigurationException aWord) {
            // The method checks it.
        }
        return Map.entry(name(words[0].strip()), value);
    }

    /** If spaces or semicolons separate the numbers, a comma within one is its decimal point. */
    private static List<Double> stops(String text) {
        return Stream.of(text.split(text.matches(".*[\\s;].*") ? "[,;]?\\s+|;" : ",", -1))
                .map(stop -> decimal(stop, -Float.MAX_VALUE, Float.MAX_VALUE))
                .toList();
    }

    private static List<Double> aspect(String text) {
        List<Double> sides = Stream.of(text.split("[:xX\u00D7/]", -1))
                .map(side -> decimal(side.strip(), 1e-3, 1e6))
                .toList();
        if (sides.size() != 2) {
            throw new ConfigurationException(text);
        }
        return sides;
    }

    private static Area area(String text) {
        int[] values = Stream.of(text.split(",", -1))
                .mapToInt(value -> integer(0, Integer.MAX_VALUE).read(value, ""))
                .toArray();
        if (values.length != 4 || values[2] == 0 || values[3] == 0) {
            throw new ConfigurationException(text);
        }
        return new Area(values[0], values[1], values[2], values[3]);
    }

    /** The units are decimal, so that a file fits whichever kind a site means. */
    private static Long bytes(String text) {
        Matcher parts = Pattern.compile("(?is)(.*?) ?([km]?)b?").matcher(text);
        double unit = !parts.matches() || parts.group(2).isEmpty()
                ? 1
                : parts.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6;
        return Math.round(unit * decimal(parts.group(1), 1 / unit, 1e12 / unit));
    }

    private static WrapChoice wrap(String text) {
        String word = text.matches("(?i)circle|sphere")
                ? text
                : SWITCH.reader.apply(text).toString();
        return WrapChoice.valueOf(word.toUpperCase(Locale.ROOT));
    }

    private static SampleType depth(String text) {
        return Stream.of(SampleType.values())
                .filter(type -> text.equals(String.valueOf(type.bits())))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(text));
    }
}
