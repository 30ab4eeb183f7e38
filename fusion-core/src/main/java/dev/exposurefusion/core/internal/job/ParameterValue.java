package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Auto;
import dev.exposurefusion.api.Parameter;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a part, with its value.
 *
 * @param initial the parameter with the default that it has in this method
 * @param present the parameter with its present value as its default
 * @param preset whether the method's recipe gave the default
 * @param given whether the user set the value
 * @param auto set if the user asked for the part's own choice
 */
record ParameterValue(
        Parameter<?> initial,
        Parameter<?> present,
        boolean preset,
        boolean given,
        @Nullable Auto auto) {
    static ParameterValue of(Parameter<?> declared) {
        return new ParameterValue(declared, declared, false, false, null);
    }

    /** {@code shown} is what an error calls the parameter. */
    ParameterValue with(String shown, Object value) {
        Auto asked = initial.isAutomatic() ? Auto.parse(value.toString()).orElse(null) : null;
        Object plain = asked == null ? value : shifted(initial.defaultValue(), asked);
        return new ParameterValue(
                initial, present.withName(shown).withDefault(plain).withName(present.name()), preset, true, asked);
    }

    ParameterValue asPreset() {
        return new ParameterValue(present, present, true, false, null);
    }

    ParameterValue reset() {
        return new ParameterValue(initial, initial, preset, false, null);
    }

    Object get() {
        return present.defaultValue();
    }

    /** Returns the value as the user would type it again. */
    Object stated() {
        return auto == null ? get() : auto;
    }

    /** Tells whether the part may not choose the value. */
    boolean isFixed() {
        return auto == null && (given || preset);
    }

    /** Returns the value that applies if the part chooses this one. */
    Object applied(Object choice) {
        return auto == null ? choice : shifted(choice, auto);
    }

    private double shifted(Object value, Auto by) {
        // In decimals, so that a report shows 0.3 and not 0.30000000000000004.
        double sum = new BigDecimal(value.toString())
                .add(BigDecimal.valueOf(by.offset()))
                .doubleValue();
        return Math.min(
                Math.max(sum, initial.least().orElseThrow()), initial.greatest().orElseThrow());
    }
}
