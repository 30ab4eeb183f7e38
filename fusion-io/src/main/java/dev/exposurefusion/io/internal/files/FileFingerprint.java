package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** A checksum that identifies a file's content without reading all of it. */
public final class FileFingerprint {
    private static final int PIECES = 8;
    private static final int PIECE = 1 << 13;

    private FileFingerprint() {}

    /**
     * Returns a checksum of the length and of pieces from the start to the end. The first piece holds a photograph's capture time
     * and thumbnail, and any change to compressed samples changes the length or the last piece.
     */
    public static long of(SeekableInput file) throws IOException {
        long size = file.size();
        // Two different polynomials give 64 bits, and a cryptographic digest would add 30 ms to each start.
        Checksum high = new CRC32C();
        Checksum low = new CRC32();
        for (int i = 0; i < PIECES; i++) {
            byte[] piece = file.upTo(Math.max(0, size - PIECE) * i / (PIECES - 1), PIECE);
            high.update(piece);
            low.update(piece);
        }
        return (high.getValue() << 32 | low.getValue()) + size;
    }
}
