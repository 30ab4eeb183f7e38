package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;

/**
 * One parameter of a part, with its value.
 *
 * @param initial the parameter with the default that it has in this method
 * @param present the parameter with its present value as its default
 * @param preset whether the method's recipe gave the default
 * @param given whether the user set the value
 */
record ParameterValue(Parameter<?> initial, Parameter<?> present, boolean preset, boolean given) {
    static ParameterValue of(Parameter<?> declared) {
        return new ParameterValue(declared, declared, false, false);
    }

    /** {@code shown} is what an error calls the parameter. */
    ParameterValue with(String shown, Object value) {
        return new ParameterValue(
                initial, present.withName(shown).withDefault(value).withName(present.name()), preset, true);
    }

    ParameterValue asPreset() {
        return new ParameterValue(present, present, true, false);
    }

    Object get() {
        return present.defaultValue();
    }
}
