package dev.exposurefusion.pipeline.internal.shared;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The values that some {@link Setting}s were given, checked and in their written form. Immutable. */
public record Choices(Map<Setting, List<String>> values) {
    public static final Choices NONE = new Choices(Map.of());

    /** Returns a copy with this value in place of the setting's, or after them if it repeats. */
    public Choices with(Setting setting, Object value) {
        return with(setting, Parameter.format(value), setting.key());
    }

    /** {@code name} is what an error calls the setting. */
    public Choices with(Setting setting, String text, String name) {
        String value = setting.read(text, name);
        List<String> all = new ArrayList<>(setting.repeats() ? all(setting) : List.of());
        all.add(value);
        if (setting == Setting.PARAMETER) {
            // The last value of each counts, and their order does not.
            all = new TreeMap<>(byName(all))
                    .entrySet().stream()
                            .map(entry -> entry.getKey() + "=" + entry.getValue())
                            .toList();
        }
        Map<Setting, List<String>> copy = new TreeMap<>(values);
        copy.put(setting, List.copyOf(all));
        return new Choices(copy);
    }

    public Choices without(Predicate<Setting> unwanted) {
        Map<Setting, List<String>> copy = new TreeMap<>(values);
        copy.keySet().removeIf(unwanted);
        return new Choices(copy);
    }

    /** Returns these choices where the others are silent. A parameter is replaced on its own. */
    public Choices overriddenBy(Choices others) {
        Choices both = without(setting -> setting != Setting.PARAMETER && others.has(setting));
        for (Map.Entry<Setting, List<String>> entry : others.values.entrySet()) {
            for (String value : entry.getValue()) {
                both = both.with(entry.getKey(), value);
            }
        }
        return both;
    }

    /** Leaves out the values that are as good as none, so that equal wishes are equal. */
    public Choices plain() {
        return without(setting -> all(setting).equals(List.of(setting.neutral())));
    }

    public boolean has(Setting setting) {
        return values.containsKey(setting);
    }

    public List<String> all(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    /** Returns the value that was given, or else the neutral one, if there is any. */
    public Optional<String> get(Setting setting) {
        return Optional.of(has(setting) ? all(setting).get(0) : setting.neutral())
                .filter(value -> !value.isEmpty());
    }

    public boolean isOn(Setting setting) {
        return get(setting).filter(value -> !value.equals("false")).isPresent();
    }

    public Optional<SampleType> depth() {
        return Arrays.stream(SampleType.values())
                .filter(type -> all(Setting.DEPTH).contains(String.valueOf(type.bits())))
                .findFirst();
    }

    public Map<String, String> parameters() {
        return byName(all(Setting.PARAMETER));
    }

    private static Map<String, String> byName(List<String> parameters) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String parameter : parameters) {
            int equals = parameter.indexOf('=');
            values.put(parameter.substring(0, equals), parameter.substring(equals + 1));
        }
        return values;
    }
}
