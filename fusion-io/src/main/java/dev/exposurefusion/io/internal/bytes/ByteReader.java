package dev.exposurefusion.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads a range of the input sequentially, through a buffer. */
public final class ByteReader {
    private final SeekableInput source;
    private final long end;
    private final byte[] buffer;
    private long next;
    private int at;
    private int count;

    public ByteReader(SeekableInput source, long start, long length) {
        this.source = source;
        this.next = start;
        this.end = start + length;
        this.buffer = new byte[(int) Math.min(length, 1 << 15)];
    }

    public boolean hasMore() {
        return at < count || next < end;
    }

    public long remaining() {
        return count - at + end - next;
    }

    /** Returns a byte from 0 to 255. */
    public int read() throws IOException {
        if (at == count) {
            fill();
        }
        return buffer[at++] & 0xFF;
    }

    public void read(byte[] out, int offset, int length) throws IOException {
        while (length > 0) {
            if (at == count) {
                fill();
            }
            int part = Math.min(length, count - at);
            System.arraycopy(buffer, at, out, offset, part);
            at += part;
            offset += part;
            length -= part;
        }
    }

    /** Returns the next bytes, one or more, which are valid until the next call. */
    public ByteBuffer readSome() throws IOException {
        if (at == count) {
            fill();
        }
        int start = at;
        at = count;
        return ByteBuffer.wrap(buffer, start, count - start);
    }

    private void fill() throws IOException {
        if (next == end) {
            throw source.has(end, 1)
                    ? BadFileException.corrupt("its data ends too soon")
                    : BadFileException.truncated();
        }
        at = 0;
        count = (int) Math.min(buffer.length, end - next);
        source.read(next, buffer, 0, count);
        next += count;
    }
}
