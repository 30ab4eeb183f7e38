package dev.exposurefusion.api;

import dev.exposurefusion.api.internal.shared.NotOnAndroid;

/** Turns 8-bit samples into floats and back, which HotSpot does not vectorise. */
class ByteRows {
    static final float[] UNIT = new float[256];

    static {
        for (int i = 0; i < UNIT.length; i++) {
            UNIT[i] = i / 255f;
        }
    }

    /** Returns the kernels of the Vector API if the host has switched it on, and otherwise these. */
    @NotOnAndroid
    static ByteRows fastest() {
        try {
            ByteRows.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.Vector").getModule());
            return Class.forName(ByteRows.class.getPackageName() + ".VectorByteRows")
                    .asSubclass(ByteRows.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new ByteRows();
        }
    }

    // Each loop indexes one array directly, which HotSpot compiles to faster code than two offsets.
    void toFloats(byte[] in, int from, float[] out, int to, int count) {
        int shift = to - from;
        for (int i = from; i < from + count; i++) {
            out[i + shift] = UNIT[in[i] & 0xFF];
        }
    }

    void toBytes(float[] in, int from, byte[] out, int to, int count) {
        int shift = from - to;
        for (int i = to; i < to + count; i++) {
            out[i] = (byte) Plane.quantise(in[i + shift], 255);
        }
    }
}
