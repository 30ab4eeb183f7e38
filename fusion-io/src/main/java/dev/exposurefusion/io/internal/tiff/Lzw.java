package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.Decompressor;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes TIFF's LZW (section 13). Every string in the table is a range of the output since the last clear code. So that output
 * is kept as a history, which starts with the 256 single bytes, and a code is only a position and a length in it.
 */
final class Lzw implements Decompressor {
    static final int CLEAR = 256;
    static final int END = 257;
    static final int FIRST_STRING = 258;
    private static final int CODES = 4096;

    /** Some writers go on for a while with a full table. */
    private static final int MAX_CODES = FIRST_STRING + CODES + 1024;

    private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Where each code's string starts in the history, and its length. */
    private final int[] starts = new int[MAX_CODES + 1];

    private final int[] lengths = new int[MAX_CODES + 1];

    private byte[] history = new byte[1 << 15];
    private final byte[] input = new byte[1 << 13];
    private ByteReader in = new ByteReader(SeekableInput.of(new byte[0]), 0, 0);
    private boolean whole;
    private boolean old;

    /** The code that the next output, with the byte after it, will become. */
    private int next;

    private int length;
    private int served;
    private int bit;
    private int inputBits;

    Lzw() {
        for (int code = 0; code < CLEAR; code++) {
            history[code] = (byte) code;
            starts[code] = code;
            lengths[code] = 1;
        }
    }

    /** Before TIFF 5.0 the lowest bit came first, which shows in the clear code that a strip starts with. */
    static boolean isOld(byte[] start) {
        return start.length == 2 && start[0] == 0 && (start[1] & 1) == 1;
    }

    /** Starts on another strip with the same buffers. {@code whole} is false if rows may follow that are not read. */
    Lzw open(ByteReader data, boolean whole, boolean old) {
        this.whole = whole;
        this.old = old;
        in = data;
        next = FIRST_STRING;
        length = served = CLEAR;
        bit = inputBits = 0;
        return this;
    }

    @Override
    public void read(byte[] row) throws IOException {
        for (int x = 0; x < row.length; ) {
            if (served == length) {
                decode(row.length - x);
            }
            int count = Math.min(length - served, row.length - x);
            System.arraycopy(history, served, row, x, count);
            served += count;
            x += count;
        }
    }

    /** Data that remains after the last row means that the strip is damaged. */
    @Override
    public void finish(Execution execution) throws IOException {
        if (!whole) {
            return;
        }
        int code = CLEAR;
        while (code == CLEAR && served == length) {
            // Some writers leave out the end code, or pad it with zeros; a strip that goes on for long is damaged.
            code = in.remaining() + (inputBits - bit) / 8 > 8 ? nextCode() : END;
            next = FIRST_STRING;
        }
        if (served < length || code != END) {
            throw damaged();
        }
    }

    /** Decodes up to about as many bytes as are wanted, and perhaps none. */
    private void decode(int wanted) throws IOException {
        int code = nextCode();
        if (code == CLEAR) {
            next = FIRST_STRING;
            length = served = CLEAR;
        } else if (code == END) {
            throw BadFileException.corrupt("its compressed data ends too soon");
        } else if (code >= next || next == MAX_CODES) {
            throw damaged();
        } else {
            if (length + 2 * MAX_CODES > history.length) {
                history = Arrays.copyOf(history, 2 * history.length);
            }
            length = expand(code, next++, length);
            expandPlainCodes(served + Math.min(wanted, history.length - MAX_CODES - served));
        }
    }

    /** The fast path: decodes until the history reaches the limit, or a code is special or invalid. */
    private void expandPlainCodes(int limit) {
        int at = length;
        int position = bit;
        int entry = next;
        while (at < limit && position + 12 <= inputBits && entry < MAX_CODES) {
            int width = width(entry);
            int code = codeAt(position, width);
            if (code >> 1 == CLEAR >> 1 || code >= entry) {
                break;
            }
            position += width;
            at = expand(code, entry++, at);
        }
        length = at;
        bit = position;
        next = entry;
    }

    /** Most strings are short, and copying eight bytes of them costs least. Returns the end of the string. */
    private int expand(int code, int entry, int at) {
        byte[] out = history;
        int from = starts[code];
        int count = lengths[code];
        EIGHT.set(out, at, (long) EIGHT.get(out, from));
        if (count > Long.BYTES || code == entry - 1) {
            System.arraycopy(out, from, out, at, count - 1);
            // The newest string ends with the first byte of this one, which is in place only now.
            out[at + count - 1] = out[from + count - 1];
        }
        starts[entry] = at;
        lengths[entry] = count + 1;
        return at + count;
    }

    /** Codes widen one step before the table needs them to, except in old files. */
    private int width(int entry) {
        return Math.min(12, 32 - Integer.numberOfLeadingZeros(old ? entry - 1 : entry));
    }

    private int codeAt(int position, int width) {

        long firstLowest = (long) EIGHT.get(input, position >>> 3);
        return old
                ? (int) (firstLowest >>> (position & 7)) & ((1 << width) - 1)
                : (int) (Long.reverseBytes(firstLowest) << (position & 7) >>> (64 - width));
    }

    private int nextCode() throws IOException {
        int width = width(next);
        while (bit + width > inputBits) {
            int kept = (inputBits >>> 3) - (bit >>> 3);
            System.arraycopy(input, bit >>> 3, input, 0, kept);
            // At the end of the data, reading one byte throws the right error.
            int more = (int) Math.max(1, Math.min(in.remaining(), input.length - Long.BYTES - kept));
            in.read(input, kept, more);
            bit &= 7;
            inputBits = 8 * (kept + more);
        }
        bit += width;
        return codeAt(bit - width, width);
    }

    private static BadFileException damaged() {
        return BadFileException.corrupt("its compressed data is damaged");
    }
}
