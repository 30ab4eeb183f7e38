package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.io.internal.ByteReader;
import dev.exposurefusion.io.internal.Inflation;
import dev.exposurefusion.io.internal.Source;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.Tags;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Gathers metadata from a PNG's chunks, also in the hexadecimal text that ImageMagick and exiv2 write. */
final class PngTags {
    static final String XMP = "XML:com.adobe.xmp";
    static final Set<String> TYPES = Set.of("iCCP", "eXIf", "tEXt", "zTXt", "iTXt");

    private static final String RAW = "Raw profile type ";
    private static final Map<String, Integer> EXIF_TAGS = Map.of(
            "Make", Exif.MAKE,
            "Model", Exif.MODEL,
            "Author", Exif.ARTIST,
            "Artist", Exif.ARTIST,
            "Copyright", Exif.COPYRIGHT,
            "Description", Exif.DESCRIPTION);

    final Tags tags = new Tags();

    /** Bytes of metadata still to be taken in. A small file can inflate to gigabytes of it. */
    private long room = 8 << 20;

    void add(Chunk chunk, Source source) throws IOException {
        if (chunk.length() > room) {
            return;
        }
        room -= chunk.length();
        byte[] data = chunk.read(source);
        int at = afterZero(data, 0);
        String key = new String(data, 0, Math.max(0, at - 1), StandardCharsets.ISO_8859_1);
        if (chunk.type().equals("eXIf")) {
            tags.addExif(data);
        } else if (chunk.type().equals("iCCP")) {
            tags.addProfile(rest(data, at + 1, true));
        } else if (key.equals(XMP) || key.startsWith(RAW) || EXIF_TAGS.containsKey(key)) {
            if (chunk.type().equals("iTXt")) {
                byte[] text = rest(data, afterZero(data, afterZero(data, at + 2)), at < data.length && data[at] != 0);
                addText(key, new String(text, StandardCharsets.UTF_8));
            } else {
                byte[] text = chunk.type().equals("zTXt") ? rest(data, at + 1, true) : rest(data, at, false);
                addText(key, new String(text, StandardCharsets.ISO_8859_1));
            }
        }
    }

    private void addText(String key, String text) {
        Integer tag = EXIF_TAGS.get(key);
        if (tag != null) {
            tags.addText(tag, text);
        } else if (key.equals(XMP)) {
            tags.addXmp(text.getBytes(StandardCharsets.UTF_8));
        } else {
            switch (key.substring(RAW.length()).toLowerCase(Locale.ROOT)) {
                case "exif", "app1" -> tags.addExif(fromHex(text));
                case "icc", "icm" -> tags.addProfile(fromHex(text));
                case "xmp" -> tags.addXmp(fromHex(text));
                default -> {}
            }
        }
    }

    /** The text is a name, a length, and lines of digits. */
    private static byte[] fromHex(String text) {
        String[] parts = text.strip().split("\\s+", 3);
        try {
            return HexFormat.of().parseHex(parts[parts.length - 1].replace("\n", ""));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }

    private byte[] rest(byte[] data, int start, boolean compressed) throws IOException {
        byte[] rest = Arrays.copyOfRange(data, Math.min(start, data.length), data.length);
        if (!compressed) {
            return rest;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] piece = new byte[1 << 12];
        try (Inflation in = new Inflation(new ByteReader(Source.of(rest), 0, rest.length)::readSome)) {
            for (int count = piece.length; count == piece.length && room > 0; room -= count) {
                count = in.readUpTo(piece, 0, piece.length);
                out.write(piece, 0, count);
            }
        }
        return room > 0 ? out.toByteArray() : new byte[0];
    }

    private static int afterZero(byte[] data, int start) {
        int at = start;
        while (at < data.length && data[at] != 0) {
            at++;
        }
        return Math.min(at + 1, data.length);
    }
}
