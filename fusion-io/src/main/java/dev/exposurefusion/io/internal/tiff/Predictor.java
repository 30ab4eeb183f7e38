package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.pixels.PixelFormat;
import java.nio.ByteOrder;
import java.util.List;

/** Undoes the differencing of a row: of integers (section 14), or of the bytes of floats (technical note 3). */
public final class Predictor {
    static final int NONE = 1;
    static final int HORIZONTAL = 2;
    public static final int FLOATING_POINT = 3;

    /** DNG's variants of that, which take the difference from the second or the fourth pixel before. */
    static final List<Integer> WIDE_FLOATING_POINT = List.of(34894, 34895);

    private Predictor() {}

    /** {@code spare} is as long as the row. */
    static void undo(int predictor, PixelFormat format, byte[] row, byte[] spare) {
        int size = format.bits() / 8;
        boolean littleEndian = format.order() == ByteOrder.LITTLE_ENDIAN;
        if (predictor >= FLOATING_POINT) {
            addBytes(row, format.stride() << (1 + WIDE_FLOATING_POINT.indexOf(predictor)));
            System.arraycopy(row, 0, spare, 0, row.length);
            int count = row.length / size;
            for (int rank = 0; rank < size; rank++) {
                int place = littleEndian ? size - 1 - rank : rank;
                for (int i = 0; i < count; i++) {
                    row[i * size + place] = spare[rank * count + i];
                }
            }
        } else if (predictor == HORIZONTAL && size == 1) {
            addBytes(row, format.stride());
        } else if (predictor == HORIZONTAL) {
            addWords(row, format.stride() * size, size, littleEndian);
        }
    }

    private static void addBytes(byte[] row, int step) {
        for (int i = step; i < row.length; i++) {
            row[i] += row[i - step];
        }
    }

    private static void addWords(byte[] row, int step, int size, boolean littleEndian) {
        int lowest = littleEndian ? 0 : size - 1;
        int up = littleEndian ? 1 : -1;
        for (int word = step; word < row.length; word += size) {
            int sum = 0;
            for (int n = 0, i = word + lowest; n < size; n++, i += up) {
                sum = (sum >> 8) + (row[i] & 0xFF) + (row[i - step] & 0xFF);
                row[i] = (byte) sum;
            }
        }
    }
}
