package dev.exposurefusion.io.internal.colour;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out a version 2 ICC profile for a colour space that a file only names or describes. */
public final class ProfileWriter {
    /** The white of every profile's connection space, in units of 1/65536. */
    static final int[] D50 = {0xF6D6, 0x10000, 0xD32D};

    private ProfileWriter() {}

    /** Returns a profile for Adobe RGB (1998), for cameras that only mark their files as using it. */
    public static byte[] adobeRgb() {
        // D65, the primaries adapted to D50, and a gamma of 563/256, as the specification rounds them.
        return write(
                "Compatible with Adobe RGB (1998)",
                "",
                new int[] {0xF351, 0x10000, 0x116CC},
                new int[][] {{0x9C18, 0x4FA5, 0x04FC}, {0x348D, 0xA02C, 0x0F95}, {0x2631, 0x102F, 0xBE9C}},
                new int[] {563});
    }

    /** {@code colourants} are the XYZ of red, green and blue, or none for grey. The remark follows the copyright notice. A curve of one value is a gamma in 256ths. */
    static byte[] write(String name, String remark, int[] white, int[][] colourants, int[] curve) {
        Map<String, ByteBuffer> tags = new LinkedHashMap<>();
        tags.put(
                "desc",
                tag("desc", 5 + name.length() + 78).putInt(name.length() + 1).put(ascii(name)));
        tags.put("cprt", tag("text", 13 + remark.length()).put(ascii("No copyright" + remark)));
        tags.put("wtpt", xyz(white));
        for (int c = 0; c < colourants.length; c++) {
            tags.put("rgb".charAt(c) + "XYZ", xyz(colourants[c]));
        }
        ByteBuffer values = tag("curv", 4 + 2 * curve.length).putInt(curve.length);
        Arrays.stream(curve).forEach(value -> values.putShort((short) value));
        for (String signature : colourants.length == 0 ? List.of("kTRC") : List.of("rTRC", "gTRC", "bTRC")) {
            tags.put(signature, values);
        }
        ByteBuffer out = ByteBuffer.allocate(1024 + 2 * curve.length);
        out.putInt(8, 0x02100000)
                .put(12, ascii(colourants.length == 0 ? "mntrGRAYXYZ " : "mntrRGB XYZ "))
                .put(36, ascii("acsp"));
        out.putShort(24, (short) 2026).putShort(26, (short) 1).putShort(28, (short) 1);
        out.putInt(68, D50[0]).putInt(72, D50[1]).putInt(76, D50[2]);
        out.position(Profiles.HEADER).putInt(tags.size());
        int end = out.position() + 12 * tags.size();
        for (Map.Entry<String, ByteBuffer> tag : tags.entrySet()) {
            byte[] data = tag.getValue().array();
            // Green and blue share red's curve, which is the tag before theirs.
            end -= tag.getKey().matches("[gb]TRC") ? (data.length + 3) & ~3 : 0;
            out.put(ascii(tag.getKey())).putInt(end).putInt(data.length).put(end, data);
            end += (data.length + 3) & ~3;
        }
        return Arrays.copyOf(out.putInt(0, end).array(), end);
    }

    private static ByteBuffer xyz(int[] values) {
        return tag("XYZ ", 12).putInt(values[0]).putInt(values[1]).putInt(values[2]);
    }

    private static ByteBuffer tag(String type, int length) {
        return ByteBuffer.allocate(8 + length).put(ascii(type)).putInt(0);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
