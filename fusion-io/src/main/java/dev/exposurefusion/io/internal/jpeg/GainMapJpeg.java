package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.Field;
import dev.exposurefusion.io.internal.metadata.GainMapXmp;
import dev.exposurefusion.io.internal.metadata.Labels;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Writes a JPEG with its gain map appended as a second one, described both in XMP and as ISO 21496-1 has it. */
public final class GainMapJpeg {
    private static final String ISO = "urn:iso:std:iso:ts:21496:-1\0";
    private static final String INDEX = "MPF\0";
    private static final int INDEX_LENGTH = 82;
    private static final int APP1 = JpegStream.APP0 + 1;
    private static final int APP2 = JpegStream.APP0 + 2;

    /** Ringing in the map would show beside a bright edge. */
    private static final int MAP_QUALITY = 92;

    /** The map is smooth, and at the picture's quality far smaller than it. Only a coarse picture lowers the map's. */
    private static final int MOST_ABOVE_PICTURE = 10;

    /** Leaves room in a segment for the directory. */
    private static final int LONGEST_OWN_XMP = 64_000;

    private static final int DENOMINATOR = 1_000_000;
    private static final int BASE_COLOUR_SPACE = 0x40;

    private GainMapJpeg() {}

    public static void write(Image picture, Image map, double headroom, WriteOptions options, OutputStream out)
            throws IOException {
        byte[] plainMap = unfinished(
                map.withMetadata(Metadata.none()),
                options.withQuality(Math.min(MAP_QUALITY, options.quality() + MOST_ABOVE_PICTURE))
                        .withExecution(options.execution().step(0, 0.1)));
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        int at = describe(plainMap, GainMapXmp.ofMap(headroom), Optional.empty(), isoValues(headroom), second);
        second.write(plainMap, at, plainMap.length - at);
        Optional<Seal> seal = options.seal().map(Seal::new);
        int secondLength = second.size() + 1 + seal.map(own -> 4 + own.length()).orElse(0);

        Labels labels = new Labels(picture, ImageFormat.JPEG);
        byte[] xmp = GainMapXmp.ofPicture(labels.xmp(LONGEST_OWN_XMP), secondLength);
        byte[] plain = unfinished(
                picture.withMetadata(picture.metadata().withXmp(null).withSettings(null)),
                options.withExecution(options.execution().step(0.1, 1)));
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        int rest = describe(plain, xmp, labels.settings(), new byte[4], start);
        int indexAt = start.size() + 4 + INDEX.length();
        int length = indexAt + INDEX_LENGTH + plain.length + 1 - rest;
        JpegEncoder.segment(start, APP2, INDEX, index(length, secondLength, length - indexAt));

        OutputStream covered = seal.isPresent() ? seal.get().covering(out) : out;
        start.writeTo(covered);
        covered.write(plain, rest, plain.length - rest);
        JpegEncoder.finish(Optional.empty(), covered);
        second.writeTo(covered);
        JpegEncoder.finish(seal, covered);
    }

    private static byte[] unfinished(Image image, WriteOptions options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JpegEncoder.writeUnfinished(image, new Labels(image, ImageFormat.JPEG), options, out);
        return out.toByteArray();
    }

    /** Copies a JPEG's first segments with the two descriptions among them, and returns where the rest begins. */
    private static int describe(
            byte[] jpeg, byte[] xmp, Optional<StoredSettings> settings, byte[] iso, OutputStream out)
            throws IOException {
        int afterExif = endOfSegments(jpeg, APP1);
        int afterProfile = endOfSegments(jpeg, APP2);
        out.write(jpeg, 0, afterExif);
        XmpSegments.write(xmp, settings, out);
        out.write(jpeg, afterExif, afterProfile - afterExif);
        JpegEncoder.segment(out, APP2, ISO, iso);
        return afterProfile;
    }

    private static int endOfSegments(byte[] jpeg, int lastMarker) {
        int at = 2;
        while ((jpeg[at + 1] & 0xFF) >= JpegStream.APP0 && (jpeg[at + 1] & 0xFF) <= lastMarker) {
            at += 2 + ByteBuffer.wrap(jpeg).getChar(at + 2);
        }
        return at;
    }

    /** The versions and flags; the two headrooms; then the least and greatest gain, the gamma and the two offsets. */
    private static byte[] isoValues(double headroom) {
        ByteBuffer values = ByteBuffer.allocate(5 + 7 * 8).putInt(0).put((byte) BASE_COLOUR_SPACE);
        for (double value : new double[] {0, headroom, 0, headroom, 1, 0, 0}) {
            values.putInt((int) Math.round(value * DENOMINATOR)).putInt(DENOMINATOR);
        }
        return values.array();
    }

    /** CIPA DC-007: a TIFF directory of the version, the count and an entry for each picture. Offsets count from its start. */
    private static byte[] index(int firstLength, int secondLength, int secondOffset) {
        ByteBuffer index =
                ByteBuffer.allocate(INDEX_LENGTH).putInt(0x4D4D002A).putInt(8).putChar((char) 3);
        index.putChar((char) 0xB000)
                .putChar((char) Field.UNDEFINED)
                .putInt(4)
                .put("0100".getBytes(StandardCharsets.US_ASCII));
        index.putChar((char) 0xB001).putChar((char) Field.LONG).putInt(1).putInt(2);
        index.putChar((char) 0xB002)
                .putChar((char) Field.UNDEFINED)
                .putInt(32)
                .putInt(INDEX_LENGTH - 32)
                .putInt(0);
        int primaryPicture = 0x030000;
        index.putInt(primaryPicture).putInt(firstLength).putInt(0).putInt(0);
        return index.putInt(0)
                .putInt(secondLength)
                .putInt(secondOffset)
                .putInt(0)
                .array();
    }
}
