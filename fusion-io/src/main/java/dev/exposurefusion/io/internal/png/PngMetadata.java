package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.Resolution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Gathers metadata from a PNG's chunks, also in the hexadecimal text that ImageMagick and exiv2 write. */
final class PngMetadata {
    static final String XMP = "XML:com.adobe.xmp";
    static final Set<String> TYPES =
            Set.of("iCCP", "eXIf", "tEXt", "zTXt", "iTXt", "pHYs", "cICP", "sRGB", "gAMA", "cHRM");

    private static final String RAW = "Raw profile type ";
    private static final Map<String, Integer> EXIF_TAGS = Map.of(
            "Make", Exif.MAKE,
            "Model", Exif.MODEL,
            "Author", Exif.ARTIST,
            "Artist", Exif.ARTIST,
            "Copyright", Exif.COPYRIGHT,
            "Description", Exif.DESCRIPTION);

    private final InputMetadata tags = new InputMetadata();
    /** The chunks of numbers, by type. */
    private final Map<String, ByteBuffer> numbers = new HashMap<>();

    /** How much more metadata may be read. A small file can inflate to gigabytes of it. */
    private long bytesLeft = 8 << 20;

    void add(PngChunk chunk, SeekableInput source) throws IOException {
        if (chunk.length() > bytesLeft) {
            return;
        }
        bytesLeft -= chunk.length();
        try {
            byte[] data = chunk.read(source);
            switch (chunk.type()) {
                case "pHYs", "cICP", "sRGB", "gAMA", "cHRM" -> numbers.putIfAbsent(chunk.type(), ByteBuffer.wrap(data));
                default -> add(chunk, data);
            }
        } catch (BadFileException damaged) {
            boolean profile = chunk.type().equals("iCCP");
            tags.warn(
                    profile
                            ? InputMetadata.BAD_PROFILE
                            : "its " + chunk.type() + " chunk is damaged, and was left out");
        }
    }

    /** The order of precedence for colour is cICP, iCCP, sRGB, and then gAMA and cHRM. */
    InputMetadata finish() throws BadFileException {
        Optional<ByteBuffer> coded = numbers("cICP", 4);
        if (coded.isPresent() && coded.get().get(3) == 0) {
            throw BadFileException.refused(
                    "its cICP chunk says that it has the narrow range of video, which cannot be read; export it with the full range");
        }
        boolean described = coded.isPresent()
                && tags.replaceColours(coded.get().get(0), coded.get().get(1));
        if (!described && !numbers.containsKey("sRGB")) {
            double gamma = numbers("gAMA", 4)
                    .filter(in -> in.getInt(0) > 0)
                    .map(in -> 1e5 / in.getInt(0))
                    .orElse(DescribedColours.SRGB_CURVE);
            double[] primaries =
                    numbers("cHRM", 32).map(PngMetadata::chromaticities).orElse(null);
            DescribedColours.of(primaries, gamma).ifPresent(tags::addColours);
        }
        numbers("pHYs", 9)
                .filter(in -> in.get(8) == 1)
                .ifPresent(in -> tags.addResolution(
                        in.getInt(0) * Resolution.METRES_AN_INCH, in.getInt(4) * Resolution.METRES_AN_INCH));
        return tags;
    }

    private static double[] chromaticities(ByteBuffer in) {
        return IntStream.range(0, 8).mapToDouble(i -> in.getInt(4 * i) / 1e5).toArray();
    }

    private Optional<ByteBuffer> numbers(String type, int length) {
        return Optional.ofNullable(numbers.get(type)).filter(in -> in.limit() == length);
    }

    private void add(PngChunk chunk, byte[] data) throws IOException {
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
        try (ZlibDecompressor in =
                new ZlibDecompressor(new ByteReader(SeekableInput.of(rest), 0, rest.length)::readSome)) {
            for (int count = piece.length; count == piece.length && bytesLeft > 0; bytesLeft -= count) {
                count = in.readUpTo(piece, 0, piece.length);
                out.write(piece, 0, count);
            }
        }
        return bytesLeft > 0 ? out.toByteArray() : new byte[0];
    }

    private static int afterZero(byte[] data, int start) {
        int at = start;
        while (at < data.length && data[at] != 0) {
            at++;
        }
        return Math.min(at + 1, data.length);
    }
}
