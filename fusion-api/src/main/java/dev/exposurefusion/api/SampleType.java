package dev.exposurefusion.api;

/** How an image stores one sample, from shallowest to deepest. */
public enum SampleType {
    /** Unsigned 8-bit integers; 255 is white. */
    UINT8(8),
    /** Unsigned 16-bit integers; 65535 is white. */
    UINT16(16),
    /** 32-bit floats; 1 is white, and values outside 0 to 1 are kept. */
    FLOAT32(32);

    private final int bits;

    SampleType(int bits) {
        this.bits = bits;
    }

    /** Returns 8, 16 or 32. */
    public int bits() {
        return bits;
    }

    /** Returns 1, 2 or 4. */
    public int bytes() {
        return bits / 8;
    }
}
