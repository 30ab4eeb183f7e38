package dev.exposurefusion.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Builds big-endian EXIF blocks and TIFF files by hand, independently of the code under test. */
final class TagBlock {
    private final Map<Integer, Object> tags = new TreeMap<>();

    /** An Integer is a LONG, a Double a signed rational, a String text, bytes UNDEFINED, and a TagBlock a pointer. */
    TagBlock with(int tag, Object value) {
        tags.put(tag, value);
        return this;
    }

    /** One strip of grey, which {@link #toBytes(byte[])} puts right after the header. */
    static TagBlock greyTiff(int width, int height, int bits) {
        return new TagBlock()
                .with(256, width)
                .with(257, height)
                .with(258, bits)
                .with(262, 1)
                .with(273, 8);
    }

    byte[] toBytes() {
        return toBytes(new byte[0]);
    }

    byte[] toBytes(byte[] strip) {
        ByteBuffer out =
                ByteBuffer.allocate(1 << 17).putInt(0x4D4D002A).putInt(0).put(strip);
        out.putInt(4, place(out));
        return Arrays.copyOf(out.array(), out.position());
    }

    private int place(ByteBuffer out) {
        int start = out.position();
        out.putShort((short) tags.size()).position(start + 6 + 12 * tags.size());
        int at = start + 2;
        for (Map.Entry<Integer, Object> tag : tags.entrySet()) {
            Object value = tag.getValue() instanceof TagBlock child ? child.place(out) : tag.getValue();
            out.putShort(at, tag.getKey().shortValue()).putInt(at + 4, 1).putInt(at + 8, out.position());
            if (value instanceof Integer number) {
                out.putShort(at + 2, (short) 4).putInt(at + 8, number);
            } else if (value instanceof Double number) {
                out.putShort(at + 2, (short) 10)
                        .putInt((int) Math.round(number * 1e6))
                        .putInt(1_000_000);
            } else {
                byte[] bytes = value instanceof String text ? (text + "\0").getBytes(UTF_8) : (byte[]) value;
                out.putShort(at + 2, (short) (value instanceof String ? 2 : 7)).putInt(at + 4, bytes.length);
                if (bytes.length <= 4) {
                    out.putInt(at + 8, 0).put(at + 8, bytes);
                } else {
                    out.put(bytes);
                }
            }
            at += 12;
        }
        return start;
    }
}
