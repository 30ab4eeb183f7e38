package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A part of a plan, with the values of its parameters.
 *
 * @param kind the role that the part plays here
 * @param part the plugin
 * @param values by the part's own names for its parameters
 */
record ConfiguredPart(Class<? extends Part> kind, Part part, Origin origin, Map<String, ParameterValue> values) {
    /** What a metric's exponent is called among its parameters. */
    static final String EXPONENT = "exponent";

    /** How a part came into the plan. */
    enum Origin {
        /** The method's recipe names it, or it fills a place that was left empty. */
        IMPLIED,
        ADDED,
        PRECEDING
    }

    static ConfiguredPart implied(Class<? extends Part> kind, Part part) {
        return of(kind, part, Origin.IMPLIED, 1);
    }

    static ConfiguredPart of(Class<? extends Part> kind, Part part, Origin origin, double exponent) {
        Map<String, ParameterValue> values = new LinkedHashMap<>();
        if (kind == WeightMetric.class) {

            values.put(
                    EXPONENT, ParameterValue.of(Parameter.exponent(part.name()).withDefault(exponent)));
        }
        for (Parameter<?> parameter : PluginCalls.call(kind, part, () -> List.copyOf(part.parameters()))) {
            if (values.put(parameter.name(), ParameterValue.of(parameter)) != null) {
                throw new PluginException(
                        part.getClass().getName() + " cannot declare '" + parameter.name() + "': the name is taken");
            }
        }
        return new ConfiguredPart(kind, part, origin, values);
    }

    ConfiguredPart with(String key, ParameterValue changed) {
        Map<String, ParameterValue> copy = new LinkedHashMap<>(values);
        copy.put(key, changed);
        return new ConfiguredPart(kind, part, origin, copy);
    }

    boolean isNamedAs(ConfiguredPart other) {
        return kind == other.kind && part.name().equals(other.part.name());
    }

    /** Takes over the other's values, except a metric's exponent, if both parts are of the same class. */
    ConfiguredPart keepingValuesOf(ConfiguredPart other) {
        Map<String, ParameterValue> kept = new LinkedHashMap<>(values);
        if (part.getClass() == other.part.getClass()) {
            kept.replaceAll((key, own) -> key.equals(EXPONENT) ? own : other.values.getOrDefault(key, own));
        }
        return new ConfiguredPart(kind, part, origin, kept);
    }

    ParameterValue value(String key) {
        return Objects.requireNonNull(values.get(key));
    }

    <T> T get(Parameter<T> parameter) {
        ParameterValue value = values.get(parameter.name());
        return value == null ? parameter.defaultValue() : parameter.type().cast(value.get());
    }

    /** Returns a cache key for these parameters: their values, and whether each was set. */
    Map<String, Object> settings(Set<String> keys) {
        Map<String, Object> settings = new HashMap<>();
        values.forEach((key, value) -> {
            if (keys.contains(key)) {
                settings.put(key, List.of(value.stated().toString(), value.isFixed()));
            }
        });
        return settings;
    }

    double exponent() {
        return (Double) value(EXPONENT).get();
    }

    /** Returns the step of a recipe that adds this part. */
    Recipe.Step step() {
        return new Recipe.Step(
                kind,
                part.name(),
                part,
                kind == WeightMetric.class ? (Double) value(EXPONENT).initial().defaultValue() : 1);
    }

    <T> T call(Supplier<T> work) {
        return PluginCalls.call(kind, part, work);
    }

    @Override
    public String toString() {
        return PluginCalls.describe(kind, part);
    }
}
