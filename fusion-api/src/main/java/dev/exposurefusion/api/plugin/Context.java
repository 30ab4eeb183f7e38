package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;

/** What a part is given for one job. */
public interface Context {
    /** Returns the value of a parameter: the user's, or else the method's default, or else its own. */
    <T> T get(Parameter<T> parameter);

    /** Returns the engine, for a part that needs a statistic or a stored raster. */
    Engine engine();
}
