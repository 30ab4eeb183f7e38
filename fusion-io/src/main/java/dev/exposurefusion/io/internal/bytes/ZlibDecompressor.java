package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.core.Execution;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decompresses a zlib stream and verifies its checksum. */
public final class ZlibDecompressor implements Decompressor {
    /** Deflate's highest possible compression ratio. */
    public static final int BEST_RATIO = 1032;

    private final Inflater inflater = new Inflater();

    /** Supplies the next compressed bytes, or throws if there are none. */
    private final IoCall<ByteBuffer> input;

    public ZlibDecompressor(IoCall<ByteBuffer> input) {
        this.input = input;
    }

    @Override
    public void read(byte[] row) throws IOException {
        read(row, 0, row.length);
    }

    public void read(byte[] out, int offset, int length) throws IOException {
        if (readUpTo(out, offset, length) < length) {
            throw BadFileException.corrupt("its compressed data ends too soon");
        }
    }

    /** Returns the count, which is less than {@code length} only at the end of the stream. */
    public int readUpTo(byte[] out, int offset, int length) throws IOException {
        int done = 0;
        try {
            while (done < length && !inflater.finished()) {
                int count = inflater.inflate(out, offset + done, length - done);
                done += count;
                if (inflater.needsDictionary()) {
                    throw new DataFormatException();
                } else if (count == 0 && !inflater.finished() && inflater.needsInput()) {
                    inflater.setInput(input.run());
                }
            }
        } catch (DataFormatException e) {
            throw BadFileException.corrupt("its compressed data is damaged");
        }
        return done;
    }

    /** Reads on to the checksum, through any padding. */
    @Override
    public void finish(Execution execution) throws IOException {
        byte[] rest = new byte[256];
        while (readUpTo(rest, 0, rest.length) > 0) {
            execution.checkCancelled();
        }
    }

    @Override
    public void close() {
        inflater.end();
    }
}
