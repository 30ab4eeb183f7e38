package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A box of the ISO base media file format, which HEIC, AVIF, JPEG XL and CR3 are made of: where its content lies. */
record IsoBox(String type, long start, long end) {
    private static final int MAX_BOXES = 1 << 14;

    /** Throws if a file of boxes ends within one. Other files pass. */
    static void requireWhole(SeekableInput source) throws IOException {
        if (List.of("ftyp", "JXL ").contains(source.text(4, 4))) {
            for (IsoBox box : whole(source).children(source, 0)) {
                if (box.end > source.size()) {
                    throw BadFileException.truncated();
                }
            }
        }
    }

    static IsoBox whole(SeekableInput source) throws IOException {
        return new IsoBox("", 0, source.size());
    }

    /** Returns the boxes that follow the first {@code skipped} bytes. They end at anything else, such as a phone's trailer. */
    List<IsoBox> children(SeekableInput source, int skipped) throws IOException {
        List<IsoBox> boxes = new ArrayList<>();
        for (long at = start + skipped; at + 8 <= end && boxes.size() < MAX_BOXES; ) {
            ByteBuffer head = source.buffer(at, 8, ByteOrder.BIG_ENDIAN);
            String name = new String(source.bytes(at + 4, 4), StandardCharsets.ISO_8859_1);
            long stated = head.getInt() & 0xFFFFFFFFL;
            int header = stated == 1 ? 16 : 8;
            long length = stated == 1
                    ? source.buffer(at + 8, 8, ByteOrder.BIG_ENDIAN).getLong()
                    : stated == 0 ? end - at : stated;
            if (length < header || at + length < at || !name.chars().allMatch(c -> c >= ' ' && c <= '~')) {
                break;
            }
            boxes.add(new IsoBox(name, at + header, at + length));
            at += length;
        }
        return boxes;
    }

    IsoBox child(SeekableInput source, int skipped, String name) throws IOException {
        for (IsoBox box : children(source, skipped)) {
            if (box.type.equals(name)) {
                return box;
            }
        }
        throw BadFileException.corrupt("it has no " + name + " box");
    }

    ByteBuffer content(SeekableInput source) throws IOException {
        return source.buffer(start, end - start, ByteOrder.BIG_ENDIAN);
    }
}
