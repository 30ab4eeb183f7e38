package dev.exposurefusion.io.internal.exr;

import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The steps of OpenEXR's ZIP and RLE compression. Both first put a block's even bytes before its odd ones, and take differences. */
final class ExrBytes {
    private ExrBytes() {}

    static void predicted(byte[] block, int length, byte[] out) {
        int previous = 128;
        for (int i = 0, from = 0; i < length; i++, from = from + 2 < length ? from + 2 : 1) {
            out[i] = (byte) (block[from] - previous + 128);
            previous = block[from];
        }
    }

    static byte[] restored(byte[] predicted) {
        byte[] block = new byte[predicted.length];
        int previous = 128;
        for (int i = 0, to = 0; i < block.length; i++, to = to + 2 < block.length ? to + 2 : 1) {
            previous += predicted[i] - 128;
            block[to] = (byte) previous;
        }
        return block;
    }

    static byte[] inflated(byte[] data, int size) throws IOException {
        byte[] out = new byte[size];
        try (ZlibDecompressor zlib =
                new ZlibDecompressor(new ByteReader(SeekableInput.of(data), 0, data.length)::readSome)) {
            zlib.read(out);
            // Reading on checks the checksum.
            if (zlib.readUpTo(new byte[1], 0, 1) > 0) {
                throw new IllegalArgumentException();
            }
        }
        return out;
    }

    static byte[] withoutRuns(byte[] data, int size) {
        byte[] out = new byte[size];
        ByteBuffer in = ByteBuffer.wrap(data);
        for (int at = 0; at < size; ) {
            int code = in.get();
            int count = code < 0 ? -code : code + 1;
            if (code < 0) {
                in.get(out, at, count);
            } else {
                Arrays.fill(out, at, at + count, in.get());
            }
            at += count;
        }
        return out;
    }
}
