package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A part of a plan, with the values of its parameters.
 *
 * @param kind the role that the part plays here
 * @param part the plugin
 * @param parameters by the part's own names for them, each with its present value as its default
 */
record Stage(Class<? extends Part> kind, Part part, Map<String, Parameter<?>> parameters) {
    /** What a metric's exponent is called within its stage. */
    static final String EXPONENT = "exponent";

    private static final double LARGEST_EXPONENT = 16;

    static Stage of(Class<? extends Part> kind, Part part, double exponent) {
        Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
        if (kind == WeightMetric.class) {
            String help = "Exponent of the " + part.name() + " measure; 0 turns it off.";
            parameters.put(EXPONENT, Parameter.number(part.name(), exponent, 0, LARGEST_EXPONENT, help));
        }
        for (Parameter<?> parameter : Blame.call(kind, part, () -> List.copyOf(part.parameters()))) {
            if (parameters.put(parameter.name(), parameter) != null) {
                throw new PluginException(
                        part.getClass().getName() + " cannot declare '" + parameter.name() + "': the name is taken");
            }
        }
        return new Stage(kind, part, parameters);
    }

    Stage with(String key, Parameter<?> changed) {
        Map<String, Parameter<?>> copy = new LinkedHashMap<>(parameters);
        copy.put(key, changed);
        return new Stage(kind, part, copy);
    }

    boolean isNamedAs(Stage other) {
        return kind == other.kind && part.name().equals(other.part.name());
    }

    /** If the other stage has the same kind of part, its settings carry over, but for a metric's exponent. */
    Stage keepingValuesOf(Stage other) {
        Map<String, Parameter<?>> values = new LinkedHashMap<>(parameters);
        if (part.getClass() == other.part.getClass()) {
            values.replaceAll((key, own) -> key.equals(EXPONENT) ? own : other.parameters.getOrDefault(key, own));
        }
        return new Stage(kind, part, values);
    }

    Parameter<?> parameter(String key) {
        return Objects.requireNonNull(parameters.get(key));
    }

    double exponent() {
        return (Double) parameter(EXPONENT).defaultValue();
    }

    Context context(Engine engine) {
        return new Context() {
            @Override
            public <T> T get(Parameter<T> parameter) {
                return parameter
                        .type()
                        .cast(parameters
                                .getOrDefault(parameter.name(), parameter)
                                .defaultValue());
            }

            @Override
            public Engine engine() {
                return engine;
            }
        };
    }

    <T> T call(Supplier<T> work) {
        return Blame.call(kind, part, work);
    }

    @Override
    public String toString() {
        return Blame.describe(kind, part);
    }
}
