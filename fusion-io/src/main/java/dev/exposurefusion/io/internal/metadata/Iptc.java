package dev.exposurefusion.io.internal.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The credits in an IPTC-IIM record, which older programs write in place of EXIF's. */
public final class Iptc {
    private static final int RESOURCE = 0x3842494D; // "8BIM"
    private static final Map<Integer, Integer> EXIF_TAGS =
            Map.of(0x250, Exif.ARTIST, 0x274, Exif.COPYRIGHT, 0x278, Exif.DESCRIPTION);

    private Iptc() {}

    /** Returns the record among Photoshop's image resources, or no bytes. */
    public static byte[] inPhotoshopResources(byte[] data, int start) {
        ByteBuffer in = ByteBuffer.wrap(data);
        for (int at = start; at + 12 <= data.length && in.getInt(at) == RESOURCE; ) {
            int body = at + 10 + (((data[at + 6] & 0xFF) + 2) & ~1);
            int length = body > data.length ? -1 : in.getInt(body - 4);
            if (length < 0 || length > data.length - body) {
                break;
            } else if (in.getChar(at + 4) == 0x404) {
                return Arrays.copyOfRange(data, body, body + length);
            }
            at = body + length + length % 2;
        }
        return new byte[0];
    }

    /** Returns the texts by the EXIF tags that mean the same. */
    static Map<Integer, String> credits(byte[] record) {
        Map<Integer, String> credits = new HashMap<>();
        ByteBuffer in = ByteBuffer.wrap(record);
        while (in.remaining() >= 5 && in.get() == 0x1C) {
            Integer tag = EXIF_TAGS.get((int) in.getChar());
            byte[] value = new byte[Math.min(in.getChar(), in.remaining())];
            in.get(value);
            if (tag != null) {
                String text = new String(value, StandardCharsets.UTF_8);
                credits.putIfAbsent(
                        tag, text.contains("\uFFFD") ? new String(value, StandardCharsets.ISO_8859_1) : text);
            }
        }
        return credits;
    }
}
