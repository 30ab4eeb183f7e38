package dev.exposurefusion.io.internal.colour;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A version 2 profile for the Adobe RGB (1998) colour space, for cameras that only mark their files as being in it. */
public final class AdobeRgb {
    private AdobeRgb() {}

    public static byte[] profile() {
        Map<String, ByteBuffer> tags = new LinkedHashMap<>();
        String name = "Compatible with Adobe RGB (1998)\0";
        tags.put(
                "desc",
                tag("desc", 4 + name.length() + 78).putInt(name.length()).put(ascii(name)));
        tags.put("cprt", tag("text", 13).put(ascii("No copyright\0")));
        // D65, and the primaries adapted to D50, in units of 1/65536.
        tags.put("wtpt", xyz(0xF351, 0x10000, 0x116CC));
        tags.put("rXYZ", xyz(0x9C18, 0x4FA5, 0x04FC));
        tags.put("gXYZ", xyz(0x348D, 0xA02C, 0x0F95));
        tags.put("bXYZ", xyz(0x2631, 0x102F, 0xBE9C));
        for (String curve : List.of("rTRC", "gTRC", "bTRC")) {
            tags.put(curve, tag("curv", 6).putInt(1).putShort((short) 563)); // A gamma of 563/256.
        }

        ByteBuffer out = ByteBuffer.allocate(1024);
        out.putInt(8, 0x02100000).put(12, ascii("mntrRGB XYZ ")).put(36, ascii("acsp"));
        out.putShort(24, (short) 2026).putShort(26, (short) 1).putShort(28, (short) 1);
        out.putInt(68, 0xF6D6).putInt(72, 0x10000).putInt(76, 0xD32D); // D50
        out.position(Profiles.HEADER).putInt(tags.size());
        int end = out.position() + 12 * tags.size();
        for (Map.Entry<String, ByteBuffer> tag : tags.entrySet()) {
            byte[] data = tag.getValue().array();
            out.put(ascii(tag.getKey())).putInt(end).putInt(data.length).put(end, data);
            end += (data.length + 3) & ~3;
        }
        return Arrays.copyOf(out.putInt(0, end).array(), end);
    }

    private static ByteBuffer xyz(int x, int y, int z) {
        return tag("XYZ ", 12).putInt(x).putInt(y).putInt(z);
    }

    private static ByteBuffer tag(String type, int length) {
        return ByteBuffer.allocate(8 + length).put(ascii(type)).putInt(0);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
