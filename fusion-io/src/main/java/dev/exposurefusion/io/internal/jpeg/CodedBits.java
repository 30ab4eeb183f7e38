package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.util.stream.LongStream;

/** The entropy-coded data of all scans, with stuffed bytes and markers removed so that reading it needs no checks. */
final class CodedBits {
    /** More than the longest block, which is read before the position is checked. */
    private static final int SPARE_WORDS = 41;

    private final SeekableInput source;
    private final byte[] chunk;

    /** Eight bytes per word, big-endian. */
    final long[] words;

    private long length;
    private long partial;

    CodedBits(SeekableInput source, long start) throws IOException {
        this.source = source;
        long bytes = source.size() - start;
        if (bytes / 8 > SeekableInput.LARGEST_ARRAY - SPARE_WORDS) {
            throw BadFileException.corrupt("it is too long for a JPEG");
        }
        this.chunk = new byte[(int) Math.min(bytes, 1 << 14)];
        this.words = new long[(int) (bytes / 8) + SPARE_WORDS];
    }

    /** Returns 64 bits from a bit position on. */
    static long peek(long[] words, long position) {
        int index = (int) (position >>> 6);
        return words[index] << position | words[index + 1] >>> 1 >>> ~position;
    }

    int byteAt(long position) {
        return (int) (peek(words, position) >>> 56);
    }

    /**
     * Takes in one scan's data.
     *
     * @param bounds receives the bit positions at which its restart intervals start and the last one ends
     * @return where the marker after it is, or the file's size
     */
    long append(long position, LongStream.Builder bounds) throws IOException {
        bounds.add(8 * length);
        long size = source.size();
        int restarts = 0;
        boolean escaped = false;
        for (; position < size; position += chunk.length) {
            int count = (int) Math.min(chunk.length, size - position);
            source.read(position, chunk, 0, count);
            for (int i = 0; i < count; i++) {
                if (!escaped) {
                    i = copyPlain(i, count);
                    escaped = i < count;
                    continue;
                }
                int marker = chunk[i] & 0xFF;
                escaped = marker == 0xFF;
                if (marker == 0) {
                    add(0xFF);
                } else if ((marker & 0xF8) == 0xD0) {
                    if ((marker & 7) != (restarts++ & 7)) {
                        throw BadFileException.corrupt("its restart markers are out of order");
                    }
                    bounds.add(8 * length);
                } else if (!escaped) {
                    end(bounds);
                    return position + i - 1;
                }
            }
        }
        end(bounds);
        return size;
    }

    /** Copies up to the next 0xFF, and returns its place. */
    private int copyPlain(int from, int to) {
        int i = from;
        long word = partial;
        long at = length;
        for (; i < to && chunk[i] != -1; i++) {
            word = word << 8 | (chunk[i] & 0xFF);
            words[(int) (at++ >>> 3)] = word;
        }
        partial = word;
        length = at;
        return i;
    }

    private void add(int value) {
        partial = partial << 8 | value;
        words[(int) (length++ >>> 3)] = partial;
    }

    private void end(LongStream.Builder bounds) {
        bounds.add(8 * length);
        if (length % 8 != 0) {
            words[(int) (length >>> 3)] = partial << (64 - 8 * (length % 8));
        }
    }
}
