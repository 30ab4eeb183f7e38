package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a part is given for one job. */
public interface Context {
    /** Returns the value of a parameter: the user's, or else the method's default, or else its own. */
    <T> T get(Parameter<T> parameter);

    /** Returns the engine, for a part that needs a statistic or a stored raster. */
    Engine engine();

    /**
     * Returns the value that the user or the method set, or else the part's own choice for this job, which the report then
     * shows.
     */
    default <T> T getOrChoose(Parameter<T> parameter, Supplier<T> choice) {
        T value = get(parameter);
        return value.equals(parameter.defaultValue()) ? choice.get() : value;
    }

    /**
     * Returns what some work makes of this job's frames. While a bracket is being edited, the result is kept, and the work is done
     * again only when a parameter that it read, or an earlier part, has changed. So it must read parameters from the context that it
     * is given, and its result must not keep that context or its engine. A part has one result of each type.
     */
    default <T> T reused(Class<T> type, Function<Context, T> work) {
        return work.apply(this);
    }
}
