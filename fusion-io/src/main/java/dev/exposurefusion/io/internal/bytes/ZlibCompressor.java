package dev.exposurefusion.io.internal.bytes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/** Compresses with zlib, or with a {@link LiteralBlock} where a sample shows that matches would save little. For one thread. */
public final class ZlibCompressor {
    /** Bytes to compress at a time: enough that restarting the compressor costs little. */
    public static final int PIECE = 1 << 18;

    /** Photographs come out a tenth larger than at zlib's default level, in a quarter of the time. */
    private static final int LEVEL = 2;

    /** The sample that is compressed as a trial consists of this many slices. */
    private static final int SLICES = 8;

    private static final int SLICE = 512;
    private static final double MUCH_SMALLER = 0.95;

    private final boolean wrapped;
    private final byte[] sample = new byte[SLICES * SLICE];
    private final Deflater deflater;
    private byte[] bytes = new byte[1 << 12];
    private int length;

    /** Without {@code wrapped}, pieces have no header or checksum and can be joined into one stream. */
    public ZlibCompressor(boolean wrapped) {
        this.wrapped = wrapped;
        deflater = new Deflater(LEVEL, !wrapped);
    }

    /**
     * Compresses an independent piece, into a buffer that the next call reuses. The piece ends on a byte boundary, and ends the
     * stream if it is the {@code last}.
     */
    public ByteBuffer compress(byte[] data, int count, boolean last) {
        // Allocate for the worst case, because zlib's output can depend on where its buffer ends.
        int capacity = count + count / 7 + 128;
        if (bytes.length < capacity) {
            bytes = new byte[capacity];
        }
        if (count >= 8 * sample.length) {
            for (int i = 0; i < SLICES; i++) {
                // Golden-ratio steps sample all parts of a row, whatever its length.
                System.arraycopy(data, (int) (i * 0.618034 % 1 * (count - SLICE)), sample, i * SLICE, SLICE);
            }
            deflate(sample, sample.length, true);
            LiteralBlock block = new LiteralBlock(data, count);
            if (length > MUCH_SMALLER * block.sizeOf(sample)) {
                write(block, data, count, last);
                return ByteBuffer.wrap(bytes, 0, length);
            }
        }
        deflate(data, count, last);
        return ByteBuffer.wrap(bytes, 0, length);
    }

    private void write(LiteralBlock block, byte[] data, int count, boolean last) {
        ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (wrapped) {
            out.put((byte) 'x').put((byte) 1); // zlib's header
        }
        block.write(last, out);
        if (wrapped) {
            Adler32 checksum = new Adler32();
            checksum.update(data, 0, count);
            out.order(ByteOrder.BIG_ENDIAN).putInt((int) checksum.getValue());
        }
        length = out.position();
    }

    private void deflate(byte[] data, int count, boolean last) {
        deflater.reset();
        deflater.setInput(data, 0, count);
        if (last) {
            deflater.finish();
        }
        length = 0;
        do {
            length += deflater.deflate(
                    bytes, length, bytes.length - length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
        } while (last ? !deflater.finished() : !deflater.needsInput());
    }

    public void end() {
        deflater.end();
    }
}
