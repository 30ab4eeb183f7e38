package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;

/**
 * One parameter of a stage.
 *
 * @param initial the parameter with the default that it has in this method
 * @param present the parameter with its present value as its default
 * @param preset whether the method's recipe gave the default
 * @param given whether the user set the value
 */
record Value(Parameter<?> initial, Parameter<?> present, boolean preset, boolean given) {
    static Value of(Parameter<?> declared) {
        return new Value(declared, declared, false, false);
    }

    /** {@code shown} is what an error calls the parameter. */
    Value with(String shown, Object value) {
        return new Value(initial, present.withName(shown).withDefault(value).withName(present.name()), preset, true);
    }

    Value asPreset() {
        return new Value(present, present, true, false);
    }

    Object get() {
        return present.defaultValue();
    }
}
