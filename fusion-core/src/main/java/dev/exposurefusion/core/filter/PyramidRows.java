package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.internal.shared.NotOnAndroid;

/** Halves and doubles the inside of a row, which HotSpot does not vectorise. */
class PyramidRows {

    /** Returns the kernels of the Vector API if the host has switched it on, and otherwise these. */
    @NotOnAndroid
    static PyramidRows fastest() {
        try {
            PyramidRows.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.Vector").getModule());
            return Class.forName(PyramidRows.class.getPackageName() + ".VectorPyramidRows")
                    .asSubclass(PyramidRows.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new PyramidRows();
        }
    }

    /** Fills {@code out} from {@code from}, which is above 0, to before {@code to}, with taps 1 4 6 4 1. */
    void halve(float[] in, int from, int to, float[] out) {
        if (from >= to) {
            return;
        }
        // Three of the five samples are carried over from the step before; this loop is bound by its loads.
        float farLeft = in[2 * from - 2];
        float left = in[2 * from - 1];
        float centre = in[2 * from];
        for (int x = from; x < to; x++) {
            float right = in[2 * x + 1];
            float farRight = in[2 * x + 2];
            out[x] = (farLeft + farRight) + 4 * (left + right) + 6 * centre;
            farLeft = centre;
            left = right;
            centre = farRight;
        }
    }

    /** Makes two samples of each from {@code from} to before {@code to}, with taps 1 6 1 and 4 4. */
    void twice(float[] in, int from, int to, float[] out) {
        float centre = in[from];
        float before = in[Math.max(from - 1, 0)] + centre;
        for (int x = from; x < to; x++) {
            float right = in[x + 1];
            float after = centre + right;
            out[2 * x] = before + after + 4 * centre;
            out[2 * x + 1] = 4 * after;
            before = after;
            centre = right;
        }
    }
}
