package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.util.Arrays;

/**
 * One scan and how far it has been decoded (T.81, F.2.2 and G.2). All of a file's scans advance together, a band at a
 * time, so a progressive file needs no store of the whole picture's coefficients.
 */
final class Scan {
    /** Some cameras leave a few stray bytes before a restart marker. Many more mean that the decoder lost its place. */
    private static final int STRAY_BITS = 16 * 8;

    private final Part[] parts;
    private final Spectrum spectrum;
    private final int restartInterval;
    private final CodedBits bits;
    private final long[] words;
    private final long[] bounds;
    private final boolean endsTheFile;
    private final int[] predictions = new int[4];

    private long position;
    private long end;
    private int interval;
    private int unitsLeft;
    private int endOfBandRun;

    /** A component with its tables. A scan that uses only one of the two has the same in both places. */
    record Part(Component component, HuffmanTable dc, HuffmanTable ac) {}

    /** The zigzag positions and the bits that a scan carries. */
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

    /** Decodes a row of the frame's units into blocks that are listed by component and position in the unit. */
    void decodeRow(int row, DctBlocks[][] blocks) throws BadFileException {
        Component first = parts[0].component;
        if (parts.length == 1) {
            int rows = Math.min(first.down, (first.height + 7) / 8 - row * first.down);
            for (int y = 0; y < rows; y++) {
                decodeAlone(blocks[first.index], y * first.across, first.across, (first.width + 7) / 8);
            }
        } else {
            for (int unit = 0; unit < blocks[0][0].used.length; unit++) {
                decodeUnit(unit, blocks);
            }
        }
    }

    /** Checks that the data was used up. */
    void finish() throws BadFileException {
        finishInterval();
        if (bounds[bounds.length - 1] - end > STRAY_BITS) {
            throw excessData();
        }
    }

    private void decodeAlone(DctBlocks[] blocks, int start, int across, int count) throws BadFileException {
        boolean skips = spectrum.first > 0 && !spectrum.refines;
        for (int x = 0; x < count; ) {
            startUnit();
            if (skips && endOfBandRun > 0) {
                int run = Math.min(Math.min(endOfBandRun, count - x), unitsLeft + 1);
                endOfBandRun -= run;
                unitsLeft -= run - 1;
                x += run;
            } else {
                decodeBlock(parts[0], blocks[start + x % across], x / across);
                x++;
            }
        }
    }

    private void decodeUnit(int unit, DctBlocks[][] blocks) throws BadFileException {
        startUnit();
        for (Part part : parts) {
            for (DctBlocks position : blocks[part.component.index]) {
                decodeBlock(part, position, unit);
            }
        }
    }

    private void startUnit() throws BadFileException {
        if (unitsLeft-- == 0) {
            finishInterval();
            if (++interval == bounds.length - 1) {
                throw endsEarly();
            }
            position = bounds[interval];
            end = bounds[interval + 1];
            unitsLeft = restartInterval - 1;
            endOfBandRun = 0;
            Arrays.fill(predictions, 0);
        }
    }

    private void decodeBlock(Part part, DctBlocks blocks, int unit) throws BadFileException {
        if (spectrum.first == 0) {
            int value = spectrum.refines ? readBits(1) : decodeDc(part);
            blocks.places[0][unit] += value << spectrum.shift;
        }
        if (spectrum.last > 0) {
            blocks.used[unit] |= spectrum.refines
                    ? refineAc(part.ac, blocks.places, unit, blocks.used[unit])
                    : decodeAc(part.ac, blocks.places, unit);
        }
        if (position > end) {
            throw endsEarly();
        }
    }

    private int decodeDc(Part part) throws BadFileException {
        long next = CodedBits.peek(words, position);
        int entry = part.dc.decode(next);
        if (HuffmanTable.run(entry) != 0) {
            throw outOfRange();
        }
        position += HuffmanTable.bitsTaken(entry);
        return predictions[part.component.index] += HuffmanTable.value(entry, next);
    }

    /** Returns the positions that were filled. */
    private long decodeAc(HuffmanTable table, int[][] out, int unit) throws BadFileException {
        int last = spectrum.last;
        int shift = spectrum.shift;
        long used = 0;
        long ahead = CodedBits.peek(words, position);
        int taken = 0;
        for (int k = Math.max(spectrum.first, 1); k <= last; k++) {
            if (taken > Integer.SIZE) {
                position += taken;
                ahead = CodedBits.peek(words, position);
                taken = 0;
            }
            int entry = table.decode(ahead);
            int run = HuffmanTable.run(entry);
            taken += HuffmanTable.bitsTaken(entry);
            k += run;
            if (HuffmanTable.size(entry) != 0) {
                if (k > last) {
                    throw position + 64 * 32 > end && endsTheFile ? endsEarly() : outOfRange();
                }
                out[k][unit] = HuffmanTable.value(entry, ahead) << shift;
                used |= 1L << k;
            } else if (run != 15) {
                position += taken;
                endOfBandRun = spectrum.progressive ? (1 << run) + readBits(run) - 1 : 0;
                return used;
            }
            ahead <<= entry;
        }
        position += taken;
        return used;
    }

    /** Adds one bit to the coefficients (G.1.2.3), and returns the positions that are now filled. */
    private long refineAc(HuffmanTable table, int[][] out, int unit, long used) throws BadFileException {
        long ahead = (-1L << spectrum.first) & (-1L >>> (63 - spectrum.last));
        while (endOfBandRun == 0 && ahead != 0) {
            long next = CodedBits.peek(words, position);
            int entry = table.decode(next);
            int size = HuffmanTable.size(entry);
            int run = HuffmanTable.run(entry);
            position += HuffmanTable.bitsTaken(entry);
            if (size == 0 && run != 15) {
                endOfBandRun = (1 << run) + readBits(run);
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
            refine(out, unit, ahead & used & (place - 1));
            ahead &= -(place << 1);
            if (size == 1) {
                out[Long.numberOfTrailingZeros(place)][unit] = HuffmanTable.value(entry, next) << spectrum.shift;
                used |= place;
            }
        }
        if (endOfBandRun > 0) {
            endOfBandRun--;
            refine(out, unit, ahead & used);
        }
        return used;
    }

    /** Reads a bit for each position, and moves the coefficient away from zero if it is set. */
    private void refine(int[][] out, int unit, long places) {
        long here = position;
        for (; places != 0; places &= places - 1, here++) {
            int[] values = out[Long.numberOfTrailingZeros(places)];
            int bit = (int) (words[(int) (here >>> 6)] >>> ~here) & 1;
            values[unit] += ((values[unit] >> 31) | 1) * (bit << spectrum.shift);
        }
        position = here;
    }

    private int readBits(int count) {
        int value = top(CodedBits.peek(words, position), count);
        position += count;
        return value;
    }

    private static int top(long bits, int count) {
        return (int) (bits >>> 1 >>> (63 - count));
    }

    private void finishInterval() throws BadFileException {
        int padding = (int) (-position & 7);
        long next = position + padding;
        if (next == end) {
            return;
        }
        boolean last = end == bounds[bounds.length - 1];
        boolean padded = top(CodedBits.peek(words, position), padding) == (1 << padding) - 1;
        // If the decoder has already consumed fill bytes, they are not padding but an overwritten part of the file.
        boolean wiped = isFill(Math.max(bounds[interval], next - 64), next + 8);
        boolean stray = padded && (end - next <= STRAY_BITS || (last && !spectrum.progressive && !moreBlocksFollow()));
        if (wiped || !(stray || isFill(next, end))) {
            throw endsTheFile && last ? BadFileException.truncated() : excessData();
        }
    }

    /**
     * Distinguishes a phone's trailer from picture data. If damage made the decoder finish early, the remaining bytes decode as whole
     * units that end exactly where the data does.
     */
    private boolean moreBlocksFollow() {
        int[][] unused = new int[64][1];
        try {
            while (end - position >= 8) {
                for (Part part : parts) {
                    int blocks = parts.length == 1 ? 1 : part.component.across * part.component.down;
                    for (int i = 0; i < blocks && position <= end; i++) {
                        decodeDc(part);
                        decodeAc(part.ac, unused, 0);
                    }
                }
            }
        } catch (BadFileException notBlocks) {
            return false;
        }
        int padding = (int) (end - position);
        return padding >= 0 && top(CodedBits.peek(words, position), padding) == (1 << padding) - 1;
    }

    private boolean isFill(long from, long to) {
        for (long at = from; at < to; at += 8) {
            if (bits.byteAt(at) != bits.byteAt(from)) {
                return false;
            }
        }
        return true;
    }

    private BadFileException endsEarly() {
        return endsTheFile
                ? BadFileException.truncated()
                : BadFileException.corrupt("its compressed data ends too soon");
    }

    private static BadFileException excessData() {
        return BadFileException.corrupt("its compressed data does not end where the picture does");
    }

    private static BadFileException outOfRange() {
        return BadFileException.corrupt("its compressed data holds a value out of range");
    }
}
