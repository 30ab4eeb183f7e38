package dev.exposurefusion.api;

/** One channel's samples, row after row, and their conversion to and from the other sample types. */
abstract class Plane {
    /** Adding this leaves the nearest integer in a float's low bits, which is much faster than a cast. */
    static final float ROUNDER = 0x1.8p23f;

    private static final int ROUNDER_BITS = 0x4B400000;

    static Plane allocate(SampleType type, int size) {
        return switch (type) {
            case UINT8 -> new BytePlane(size);
            case UINT16 -> new ShortPlane(size);
            case FLOAT32 -> new FloatPlane(size);
        };
    }

    abstract float get(int index);

    abstract void read(int from, float[] out, int offset, int count);

    abstract Object array();

    abstract SampleType type();

    /** Returns the memory that it holds. */
    abstract long bytes();

    void read(int from, byte[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = (byte) quantise(get(from + i), 255);
        }
    }

    void read(int from, short[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (short) quantise(get(from + i), 65535);
        }
    }

    void write(int from, byte[] in, int count) {
        for (int i = 0; i < count; i++) {
            set(from + i, (in[i] & 0xFF) / 255f);
        }
    }

    void write(int from, short[] in, int count) {
        for (int i = 0; i < count; i++) {
            set(from + i, (in[i] & 0xFFFF) / 65535f);
        }
    }

    /** Only the planes that a builder allocates can be written. */
    void set(int index, float value) {
        throw new UnsupportedOperationException("this plane is read-only");
    }

    void write(int from, float[] in, int count) {
        for (int i = 0; i < count; i++) {
            set(from + i, in[i]);
        }
    }

    /** Rounds and clips; NaN becomes 0. */
    static int quantise(float value, int white) {
        int code = Float.floatToRawIntBits(value * white + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
        return (code & ~white) == 0 ? code : value > 0 ? white : 0;
    }

    /** Rounds 16-bit samples to 8 bits, without dividing. */
    private static void narrow(short[] in, int from, byte[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = (byte) (((in[from + i] & 0xFFFF) * 255 + 32895) >> 16);
        }
    }

    private static final class BytePlane extends Plane {
        private static final ByteRows ROWS = ByteRows.fastest();

        private final byte[] samples;

        BytePlane(int size) {
            samples = new byte[size];
        }

        @Override
        SampleType type() {
            return SampleType.UINT8;
        }

        @Override
        long bytes() {
            return samples.length;
        }

        @Override
        Object array() {
            return samples;
        }

        @Override
        float get(int index) {
            return ByteRows.UNIT[samples[index] & 0xFF];
        }

        @Override
        void set(int index, float value) {
            samples[index] = (byte) quantise(value, 255);
        }

        @Override
        void read(int from, float[] out, int offset, int count) {
            ROWS.toFloats(samples, from, out, offset, count);
        }

        @Override
        void read(int from, byte[] out, int offset, int count) {
            System.arraycopy(samples, from, out, offset, count);
        }

        @Override
        void write(int from, float[] in, int count) {
            ROWS.toBytes(in, 0, samples, from, count);
        }

        @Override
        void write(int from, byte[] in, int count) {
            System.arraycopy(in, 0, samples, from, count);
        }

        @Override
        void write(int from, short[] in, int count) {
            narrow(in, 0, samples, from, count);
        }
    }

    private static final class ShortPlane extends Plane {
        private final short[] samples;

        ShortPlane(int size) {
            samples = new short[size];
        }

        @Override
        SampleType type() {
            return SampleType.UINT16;
        }

        @Override
        long bytes() {
            return (long) Short.BYTES * samples.length;
        }

        @Override
        Object array() {
            return samples;
        }

        @Override
        float get(int index) {
            return (samples[index] & 0xFFFF) / 65535f;
        }

        @Override
        void set(int index, float value) {
            samples[index] = (short) quantise(value, 65535);
        }

        @Override
        void read(int from, float[] out, int offset, int count) {
            // A float's low bits hold the sample, which avoids a cast. The arithmetic is a loop of its own, so that it
            // vectorises.
            int shift = from - offset;
            int end = offset + count;
            for (int i = offset; i < end; i++) {
                out[i] = Float.intBitsToFloat(ROUNDER_BITS | (samples[i + shift] & 0xFFFF));
            }
            for (int i = offset; i < end; i++) {
                out[i] = (out[i] - ROUNDER) / 65535f;
            }
        }

        @Override
        void read(int from, byte[] out, int offset, int count) {
            narrow(samples, from, out, offset, count);
        }

        @Override
        void read(int from, short[] out, int count) {
            System.arraycopy(samples, from, out, 0, count);
        }

        @Override
        void write(int from, float[] in, int count) {
            for (int i = 0; i < count; i++) {
                int code = Float.floatToRawIntBits(in[i] * 65535 + ROUNDER) - ROUNDER_BITS;
                samples[from + i] = (short) (code >>> 16 == 0 ? code : in[i] > 0 ? 65535 : 0);
            }
        }

        @Override
        void write(int from, short[] in, int count) {
            System.arraycopy(in, 0, samples, from, count);
        }
    }

    private static final class FloatPlane extends Plane {
        private final float[] samples;

        FloatPlane(int size) {
            samples = new float[size];
        }

        @Override
        SampleType type() {
            return SampleType.FLOAT32;
        }

        @Override
        long bytes() {
            return (long) Float.BYTES * samples.length;
        }

        @Override
        Object array() {
            return samples;
        }

        @Override
        float get(int index) {
            return samples[index];
        }

        @Override
        void set(int index, float value) {
            samples[index] = value;
        }

        @Override
        void read(int from, float[] out, int offset, int count) {
            System.arraycopy(samples, from, out, offset, count);
        }

        @Override
        void write(int from, float[] in, int count) {
            System.arraycopy(in, 0, samples, from, count);
        }
    }
}
