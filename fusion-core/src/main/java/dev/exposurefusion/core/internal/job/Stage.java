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
record Stage(Class<? extends Part> kind, Part part, Origin origin, Map<String, Value> values) {
    /** What a metric's exponent is called within its stage. */
    static final String EXPONENT = "exponent";

    /** How a part came into the plan. */
    enum Origin {
        /** The method's recipe names it, or it fills a place that was left empty. */
        IMPLIED,
        ADDED,
        PRECEDING
    }

    static Stage implied(Class<? extends Part> kind, Part part) {
        return of(kind, part, Origin.IMPLIED, 1);
    }

    static Stage of(Class<? extends Part> kind, Part part, Origin origin, double exponent) {
        Map<String, Value> values = new LinkedHashMap<>();
        if (kind == WeightMetric.class) {

            values.put(EXPONENT, Value.of(Parameter.exponent(part.name()).withDefault(exponent)));
        }
        for (Parameter<?> parameter : Blame.call(kind, part, () -> List.copyOf(part.parameters()))) {
            if (values.put(parameter.name(), Value.of(parameter)) != null) {
                throw new PluginException(
                        part.getClass().getName() + " cannot declare '" + parameter.name() + "': the name is taken");
            }
        }
        return new Stage(kind, part, origin, values);
    }

    Stage with(String key, Value changed) {
        Map<String, Value> copy = new LinkedHashMap<>(values);
        copy.put(key, changed);
        return new Stage(kind, part, origin, copy);
    }

    boolean isNamedAs(Stage other) {
        return kind == other.kind && part.name().equals(other.part.name());
    }

    /** If the other stage has the same kind of part, its settings carry over, but for a metric's exponent. */
    Stage keepingValuesOf(Stage other) {
        Map<String, Value> kept = new LinkedHashMap<>(values);
        if (part.getClass() == other.part.getClass()) {
            kept.replaceAll((key, own) -> key.equals(EXPONENT) ? own : other.values.getOrDefault(key, own));
        }
        return new Stage(kind, part, origin, kept);
    }

    Value value(String key) {
        return Objects.requireNonNull(values.get(key));
    }

    <T> T get(Parameter<T> parameter) {
        Value value = values.get(parameter.name());
        return value == null ? parameter.defaultValue() : parameter.type().cast(value.get());
    }

    /** Returns all that a part can learn of these parameters. */
    Map<String, Object> settings(Set<String> keys) {
        Map<String, Object> settings = new HashMap<>();
        values.forEach((key, value) -> {
            if (keys.contains(key)) {
                settings.put(key, List.of(value.get().toString(), value.given() || value.preset()));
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
        return Blame.call(kind, part, work);
    }

    @Override
    public String toString() {
        return Blame.describe(kind, part);
    }
}
