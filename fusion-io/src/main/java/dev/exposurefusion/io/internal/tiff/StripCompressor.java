package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.internal.bytes.Deflation;
import dev.exposurefusion.io.internal.bytes.Runs;
import java.nio.ByteBuffer;

/** One thread's compressor for whole strips. */
interface StripCompressor {
    /** Returns the compressed strip from its start to its limit, in a buffer that the next call may use again. */
    ByteBuffer compress(byte[] strip, int length);

    default void end() {}

    static int code(TiffCompression compression) {
        return switch (compression) {
            case NONE -> 1;
            case LZW -> 5;
            case DEFLATE -> 8;
            case PACKBITS -> 32773;
        };
    }

    static StripCompressor of(TiffCompression compression, int rowBytes) {
        return switch (compression) {
            case NONE -> (strip, length) -> ByteBuffer.wrap(strip, 0, length);
            case PACKBITS -> (strip, length) -> packBits(strip, length, rowBytes);
            case LZW -> new LzwCompressor();
            case DEFLATE ->
                new StripCompressor() {
                    private final Deflation deflation = new Deflation(true);

                    @Override
                    public ByteBuffer compress(byte[] strip, int length) {
                        deflation.compress(strip, length, true);
                        return ByteBuffer.wrap(deflation.bytes(), 0, deflation.length());
                    }

                    @Override
                    public void end() {
                        deflation.end();
                    }
                };
        };
    }

    /** TIFF 6.0, section 9. No run may cross the end of a row. */
    private static ByteBuffer packBits(byte[] strip, int length, int rowBytes) {
        ByteBuffer out = ByteBuffer.allocate(length + length / 128 + length / rowBytes + 1);
        for (int row = 0; row < length; row += rowBytes) {
            Runs.each(
                    strip,
                    row,
                    row + rowBytes,
                    128,
                    (from, count, repeats) ->
                            out.put((byte) (repeats ? 1 - count : count - 1)).put(strip, from, repeats ? 1 : count));
        }
        return out.flip();
    }
}
