package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.BadFileException;
import java.util.Arrays;

/**
 * One scan and how far it has been decoded (T.81, F.2.2 and G.2). All of a file's scans advance together, a band at a
 * time, so a progressive file needs no store of the whole picture's coefficients.
 */
final class Scan {
    /** Some cameras leave a few stray bytes after the data. Many more mean that the decoder lost its place. */
    private static final int STRAY_BITS = 16 * 8;

    private final Part[] parts;
    private final Spectrum spectrum;
    private final int restartInterval;
    private final CodedBits bits;
    private final int[] words;
    private final long[] bounds;
    private final boolean endsTheFile;
    private final int[] predictions = new int[4];

    private long position;
    private long end;
    private int interval;
    private int unitsLeft;
    private int emptyBlocks;

    /** A component with its tables. A scan that uses only one of the two has the same in both places. */
    record Part(Component component, HuffmanTable dc, HuffmanTable ac) {}

    /** The zigzag places and the bits that a scan carries. */
    record Spectrum(boolean progressive, int first, int last, boolean refines, int shift) {}

    Scan(Part[] parts, Spectrum spectrum, int restartInterval, CodedBits bits, long[] bounds, boolean endsTheFile) {
        this.parts = parts;
        this.spectrum = spectrum;
        this.restartInterval = restartInterval == 0 ? Integer.MAX_VALUE : restartInterval;
        this.bits = bits;
        this.words = bits.words;
        this.bounds = bounds;
        this.endsTheFile = endsTheFile;
        position = bounds[0];
        end = bounds[1];
        unitsLeft = this.restartInterval;
    }

    /** Decodes the frame's row of units {@code row} to row {@code slot} of the bands, which start with a spare block row. */
    void decodeRow(int row, int slot, Blocks[] bands) throws BadFileException {
        Component first = parts[0].component;
        if (parts.length == 1) {
            int rows = Math.min(first.down, (first.height + 7) / 8 - row * first.down);
            for (int y = 0; y < rows; y++) {
                decodeAlone(bands[first.index], (1 + slot * first.down + y) * first.blocksWide, (first.width + 7) / 8);
            }
        } else {
            for (int x = 0; x < first.blocksWide / first.across; x++) {
                decodeUnit(x, slot, bands);
            }
        }
    }

    /** Checks that the data was used up. */
    void finish() throws BadFileException {
        finishInterval();
        if (bounds[bounds.length - 1] - end > STRAY_BITS) {
            throw surplus();
        }
    }

    private void decodeAlone(Blocks band, int start, int count) throws BadFileException {
        boolean skips = spectrum.first > 0 && !spectrum.refines;
        for (int x = 0; x < count; ) {
            startUnit();
            if (skips && emptyBlocks > 0) {
                int run = Math.min(Math.min(emptyBlocks, count - x), unitsLeft + 1);
                emptyBlocks -= run;
                unitsLeft -= run - 1;
                x += run;
            } else {
                decodeBlock(parts[0], band, start + x++);
            }
        }
    }

    private void decodeUnit(int x, int slot, Blocks[] bands) throws BadFileException {
        startUnit();
        for (Part part : parts) {
            Component c = part.component;
            int block = (1 + slot * c.down) * c.blocksWide + x * c.across;
            for (int j = 0; j < c.down; j++, block += c.blocksWide) {
                for (int i = 0; i < c.across; i++) {
                    decodeBlock(part, bands[c.index], block + i);
                }
            }
        }
    }

    private void startUnit() throws BadFileException {
        if (unitsLeft-- == 0) {
            finishInterval();
            if (++interval == bounds.length - 1) {
                throw shortage();
            }
            position = bounds[interval];
            end = bounds[interval + 1];
            unitsLeft = restartInterval - 1;
            emptyBlocks = 0;
            Arrays.fill(predictions, 0);
        }
    }

    private void decodeBlock(Part part, Blocks band, int block) throws BadFileException {
        if (!spectrum.progressive) {
            band.coefficients[64 * block] = (short) decodeDc(part);
            band.used[block] = decodeAc(part.ac, band.coefficients, 64 * block, 1);
        } else if (spectrum.first == 0) {
            int value = spectrum.refines ? take(1) : decodeDc(part);
            band.coefficients[64 * block] |= (short) (value << spectrum.shift);
        } else if (spectrum.refines) {
            band.used[block] = refineAc(part.ac, band.coefficients, 64 * block, band.used[block]);
        } else {
            band.used[block] |= decodeAc(part.ac, band.coefficients, 64 * block, spectrum.first);
        }
        if (position > end) {
            throw shortage();
        }
    }

    private int decodeDc(Part part) throws BadFileException {
        long next = CodedBits.peek(words, position);
        int entry = part.dc.decode(next);
        int length = entry & 0xFF;
        int size = entry >> 8;
        if (size > 15) {
            throw outOfRange();
        }
        position += length + size;
        return predictions[part.component.index] += signed(next << length, size);
    }

    /** Returns the places that were filled. */
    private long decodeAc(HuffmanTable table, short[] out, int at, int first) throws BadFileException {
        int last = spectrum.last;
        int shift = spectrum.shift;
        long here = position;
        long used = 0;
        for (int k = first; k <= last; k++) {
            long next = CodedBits.peek(words, here);
            int entry = table.decode(next);
            int length = entry & 0xFF;
            int size = entry >> 8 & 15;
            int run = entry >> 12;
            here += length + size;
            k += run;
            if (size != 0) {
                if (k > last) {
                    throw position + 64 * 32 > end && endsTheFile ? shortage() : outOfRange();
                }
                out[at + Dct.ZIGZAG[k]] = (short) (signed(next << length, size) << shift);
                used |= 1L << k;
            } else if (run != 15) {
                if (spectrum.progressive) {
                    emptyBlocks = (1 << run) + top(next << length, run) - 1;
                    here += run;
                }
                break;
            }
        }
        position = here;
        return used;
    }

    /** Adds one bit to the coefficients (G.1.2.3), and returns the places that are now filled. */
    private long refineAc(HuffmanTable table, short[] out, int at, long used) throws BadFileException {
        long ahead = (-1L << spectrum.first) & (-1L >>> (63 - spectrum.last));
        while (emptyBlocks == 0 && ahead != 0) {
            long next = CodedBits.peek(words, position);
            int entry = table.decode(next);
            int length = entry & 0xFF;
            int size = entry >> 8 & 15;
            int run = entry >> 12;
            position += length + size;
            if (size == 0 && run != 15) {
                emptyBlocks = (1 << run) + take(run);
                break;
            }
            long zeros = ahead & ~used;
            for (int i = 0; i < run; i++) {
                zeros &= zeros - 1;
            }
            long place = zeros & -zeros;
            if (size > 1 || (size == 1 && place == 0)) {
                throw outOfRange();
            }
            correct(out, at, ahead & used & (place - 1));
            ahead &= -(place << 1);
            if (size == 1) {
                out[at + Dct.ZIGZAG[Long.numberOfTrailingZeros(place)]] =
                        (short) (signed(next << length, 1) << spectrum.shift);
                used |= place;
            }
        }
        if (emptyBlocks > 0) {
            emptyBlocks--;
            correct(out, at, ahead & used);
        }
        return used;
    }

    /** Reads a bit for each place, and moves the coefficient away from zero if it is set. */
    private void correct(short[] out, int at, long places) {
        long here = position;
        for (; places != 0; places &= places - 1, here++) {
            int index = at + Dct.ZIGZAG[Long.numberOfTrailingZeros(places)];
            int bit = words[(int) (here >>> 5)] >>> (31 - (int) (here & 31)) & 1;
            out[index] += (short) (((out[index] >> 15) | 1) * (bit << spectrum.shift));
        }
        position = here;
    }

    private int take(int count) {
        int value = top(CodedBits.peek(words, position), count);
        position += count;
        return value;
    }

    private static int top(long bits, int count) {
        return (int) (bits >>> 1 >>> (63 - count));
    }

    /** F.2.2.1: a value whose first bit is 0 is negative. */
    private static int signed(long bits, int size) {
        return top(bits, size) + ((int) (~bits >> 63) & (1 - (1 << size)));
    }

    private void finishInterval() throws BadFileException {
        int padding = (int) (-position & 7);
        long next = position + padding;
        if (next == end) {
            return;
        }
        if (endsTheFile && end == bounds[bounds.length - 1]) {
            throw BadFileException.truncated(); // Its tail was never written.
        }
        boolean padded = top(CodedBits.peek(words, position), padding) == (1 << padding) - 1;
        // Fill that the decoder has itself been reading is no padding but a part of the file that was wiped.
        boolean wiped = isFill(Math.max(bounds[interval], next - 64), next + 8);
        if (wiped || !((padded && end - next <= STRAY_BITS) || isFill(next, end))) {
            throw surplus();
        }
    }

    private boolean isFill(long from, long to) {
        for (long at = from; at < to; at += 8) {
            if (bits.byteAt(at) != bits.byteAt(from)) {
                return false;
            }
        }
        return true;
    }

    private BadFileException shortage() {
        return endsTheFile
                ? BadFileException.truncated()
                : BadFileException.corrupt("its compressed data ends too soon");
    }

    private static BadFileException surplus() {
        return BadFileException.corrupt("its compressed data does not end where the picture does");
    }

    private static BadFileException outOfRange() {
        return BadFileException.corrupt("its compressed data holds a value out of range");
    }
}
