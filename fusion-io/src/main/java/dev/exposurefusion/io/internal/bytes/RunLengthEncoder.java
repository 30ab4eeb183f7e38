package dev.exposurefusion.io.internal.bytes;

import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;

/** Run-length encoding, for PackBits and Radiance. They differ only in the count byte. */
public final class RunLengthEncoder {
    private RunLengthEncoder() {}

    /** {@code code} maps the length of a literal stretch, or the negated length of a run, to its count byte. */
    public static void encode(byte[] bytes, int from, int to, int longest, IntUnaryOperator code, ByteBuffer out) {
        for (int at = from, end; at < to; at = end) {
            int limit = Math.min(at + longest, to);
            boolean repeats = startsRun(bytes, at, limit);
            end = at + 1;
            while (end < limit && (repeats ? bytes[end] == bytes[at] : !startsRun(bytes, end, limit))) {
                end++;
            }
            out.put((byte) code.applyAsInt(repeats ? at - end : end - at)).put(bytes, at, repeats ? 1 : end - at);
        }
    }

    private static boolean startsRun(byte[] bytes, int at, int limit) {
        return at + 2 < limit && bytes[at] == bytes[at + 1] && bytes[at] == bytes[at + 2];
    }
}
