package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Where a chunk's data lies. */
record PngChunk(String type, long position, long length) {
    static final String SIGNATURE = "\211PNG\r\n\032\n";

    /** Returns the chunk that starts here, or null if the file does not hold all of it. */
    static @Nullable PngChunk at(SeekableInput source, long start) throws IOException {
        if (!source.has(start, 8)) {
            return null;
        }
        ByteBuffer head = ByteBuffer.wrap(source.bytes(start, 8));
        for (int i = 4; i < 8; i++) {
            if ((head.get(i) | 32) < 'a' || (head.get(i) | 32) > 'z') {
                throw BadFileException.corrupt("a chunk has no name");
            }
        }
        String type = new String(head.array(), 4, 4, StandardCharsets.US_ASCII);
        PngChunk chunk = new PngChunk(type, start + 8, head.getInt() & 0xFFFFFFFFL);
        return source.has(chunk.position, chunk.length + 4) ? chunk : null;
    }

    static CRC32 startChecksum(String type) {
        CRC32 crc = new CRC32();
        crc.update(type.getBytes(StandardCharsets.US_ASCII));
        return crc;
    }

    long end() {
        return position + length + 4;
    }

    byte[] read(SeekableInput source) throws IOException {
        byte[] data = source.bytes(position, length);
        CRC32 crc = startChecksum(type);
        crc.update(data);
        verify(source, crc);
        return data;
    }

    void verify(SeekableInput source, CRC32 crc) throws IOException {
        if (source.buffer(position + length, 4, ByteOrder.BIG_ENDIAN).getInt() != (int) crc.getValue()) {
            throw BadFileException.corrupt("the checksum of its " + type + " chunk is wrong");
        }
    }
}
