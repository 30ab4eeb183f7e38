package dev.exposurefusion.io.internal;

import java.util.zip.Deflater;

/** One thread's compressor and its buffer. */
public final class Deflation {
    /** About how many bytes to compress at a time: enough that starting afresh costs little. */
    public static final int PIECE = 1 << 18;

    /** Photographs come out a tenth larger than at zlib's default level, in a quarter of the time. */
    private static final int LEVEL = 2;

    private final Deflater deflater;
    private byte[] bytes = new byte[1 << 12];
    private int length;

    /** Without {@code wrapped}, pieces have no header or checksum and can be joined into one stream. */
    public Deflation(boolean wrapped) {
        deflater = new Deflater(LEVEL, !wrapped);
    }

    /** Compresses a piece that refers to no other. It ends on a whole byte, and if it is {@code last} ends the stream. */
    public void compress(byte[] data, int count, boolean last) {
        deflater.reset();
        deflater.setInput(data, 0, count);
        if (last) {
            deflater.finish();
        }
        // Room for the worst case, because where zlib runs out of room can change its output.
        int room = count + count / 7 + 128;
        if (bytes.length < room) {
            bytes = new byte[room];
        }
        length = 0;
        do {
            length += deflater.deflate(bytes, length, room - length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
        } while (last ? !deflater.finished() : !deflater.needsInput());
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public void end() {
        deflater.end();
    }
}
