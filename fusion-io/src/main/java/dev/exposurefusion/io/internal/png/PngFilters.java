package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.io.internal.bytes.BadFileException;

/** PNG's row filters. Each row array starts with one pixel of zeros, as the left neighbour of the first pixel. */
final class PngFilters {
    static final int PAETH = 4;

    private PngFilters() {}

    /** Restores the bytes from {@code pixel} to {@code end}. */
    static void undo(int filter, byte[] row, byte[] above, int pixel, int end) throws BadFileException {
        switch (filter) {
            case 0 -> {}
            case 1 -> undoLeft(row, pixel, end);
            case 2 -> undoAbove(row, above, end);
            case 3 -> undoAverage(row, above, pixel, end);
            case PAETH -> undoPaeth(row, above, pixel, end);
            default -> throw BadFileException.corrupt("a row has an unknown filter");
        }
    }

    static void applyPaeth(byte[] row, byte[] above, int pixel, byte[] out, int offset) {
        for (int i = pixel; i < row.length; i++) {
            out[offset + i - pixel] =
                    (byte) (row[i] - paeth(row[i - pixel] & 0xFF, above[i] & 0xFF, above[i - pixel] & 0xFF));
        }
    }

    private static void undoLeft(byte[] row, int pixel, int end) {
        for (int i = pixel; i < end; i++) {
            row[i] += row[i - pixel];
        }
    }

    private static void undoAbove(byte[] row, byte[] above, int end) {
        for (int i = 0; i < end; i++) {
            row[i] += above[i];
        }
    }

    private static void undoAverage(byte[] row, byte[] above, int pixel, int end) {
        for (int i = pixel; i < end; i++) {
            row[i] += (byte) (((row[i - pixel] & 0xFF) + (above[i] & 0xFF)) >> 1);
        }
    }

    private static void undoPaeth(byte[] row, byte[] above, int pixel, int end) {
        for (int i = pixel; i < end; i++) {
            row[i] += (byte) paeth(row[i - pixel] & 0xFF, above[i] & 0xFF, above[i - pixel] & 0xFF);
        }
    }

    /** The neighbour nearest to left + above - corner, chosen with masks since noise makes branches unpredictable. */
    private static int paeth(int left, int above, int corner) {
        int toLeft = Math.abs(above - corner);
        int toAbove = Math.abs(left - corner);
        int toCorner = Math.abs(left + above - 2 * corner);
        int aboveWins = (toAbove - toLeft) >> 31;
        int best = left + ((above - left) & aboveWins);
        int cornerWins = (toCorner - toLeft - ((toAbove - toLeft) & aboveWins)) >> 31;
        return best + ((corner - best) & cornerWins);
    }
}
