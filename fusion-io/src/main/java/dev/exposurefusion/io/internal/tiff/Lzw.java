package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.BadFileException;
import dev.exposurefusion.io.internal.ByteReader;
import dev.exposurefusion.io.internal.Source;
import java.io.IOException;
import java.util.Arrays;

/**
 * TIFF's LZW (section 13). Every string in the table is a stretch of what has been decoded since the table was last
 * cleared, so that output is kept and a code is only a place in it.
 */
final class Lzw implements Compression.Rows {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_STRING = 258;
    private static final int CODES = 4096;

    /** Where the output of each code since the last clearing starts. String n is output n - 258 and one byte more. */
    private final int[] starts = new int[CODES + 1024];

    private byte[] history = new byte[1 << 14];
    private ByteReader in = new ByteReader(Source.of(new byte[0]), 0, 0);
    private boolean whole;
    private boolean old;
    private int outputs;
    private int length;
    private int served;
    private int bits;
    private int bitCount;

    /** Before TIFF 5.0 the lowest bit came first, which shows in the clear code that a strip starts with. */
    static boolean isOld(byte[] start) {
        return start.length == 2 && start[0] == 0 && (start[1] & 1) == 1;
    }

    /** Starts on another strip with the same buffers. {@code whole} is false if rows may follow that are not read. */
    Lzw open(ByteReader data, boolean whole, boolean old) {
        this.whole = whole;
        this.old = old;
        bits = 0;
        in = data;
        outputs = length = served = bitCount = 0;
        return this;
    }

    @Override
    public void read(byte[] row) throws IOException {
        for (int x = 0; x < row.length; ) {
            decode(row.length - x);
            int count = Math.min(length - served, row.length - x);
            System.arraycopy(history, served, row, x, count);
            served += count;
            x += count;
        }
    }

    /** Rows that are complete before the data is mean that it was misread. */
    @Override
    public void finish(Execution execution) throws IOException {
        if (!whole) {
            return;
        }
        int code = CLEAR;
        while (code == CLEAR && served == length && in.hasMore()) {
            // Some writers leave out the end code, or pad it with zeros; a strip that goes on for long is damaged.
            code = in.remaining() > 8 ? nextCode() : END;
            outputs = 0;
        }
        if (served < length || (code != END && code != CLEAR)) {
            throw damaged();
        }
    }

    private void decode(int wanted) throws IOException {
        if (outputs == 0 && served == length) {
            served = length = 0;
        }
        while (length - served < wanted && (outputs > 0 || length == 0)) {
            int code = nextCode();
            if (code == CLEAR) {
                outputs = 0;
            } else if (code == END) {
                throw BadFileException.corrupt("its compressed data ends too soon");
            } else {
                expand(code);
            }
        }
    }

    private int nextOldCode() throws IOException {
        int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(END + outputs));
        for (; bitCount < width; bitCount += 8) {
            bits |= in.read() << bitCount;
        }
        int code = bits & ((1 << width) - 1);
        bits >>>= width;
        bitCount -= width;
        return code;
    }

    private int nextCode() throws IOException {
        if (old) {
            return nextOldCode();
        }

        // Codes widen one step before the table needs them to.
        int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(FIRST_STRING + outputs));
        while (bitCount < width) {
            bits = bits << 8 | in.read();
            bitCount += 8;
        }
        bitCount -= width;
        return bits >>> bitCount & ((1 << width) - 1);
    }

    private void expand(int code) throws BadFileException {
        int string = code - FIRST_STRING;
        if (string >= outputs || outputs == starts.length) {
            throw damaged();
        }
        if (length + CODES > history.length) {
            history = Arrays.copyOf(history, 2 * history.length);
        }
        byte[] out = history;
        int at = length;
        starts[outputs++] = at;
        if (code < CLEAR) {
            out[at++] = (byte) code;
        } else {
            for (int from = starts[string], last = starts[string + 1]; from <= last; from++) {
                out[at++] = out[from];
            }
        }
        length = at;
    }

    private static BadFileException damaged() {
        return BadFileException.corrupt("its compressed data is damaged");
    }
}
