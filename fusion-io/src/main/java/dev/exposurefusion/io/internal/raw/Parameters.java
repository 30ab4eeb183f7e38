package dev.exposurefusion.io.internal.raw;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Checks the parameters of an opcode. A failure is an {@link IllegalArgumentException}, which the list reports as damage. */
final class Parameters {
    /** No coefficient of a real lens comes near this. */
    private static final double LARGEST = 100;

    private Parameters() {}

    static double[] coefficients(ByteBuffer in, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> in.getDouble());
        require(Arrays.stream(values).allMatch(value -> Math.abs(value) < LARGEST));
        return values;
    }

    static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
    }
}
