package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.Resolution;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import dev.exposurefusion.io.internal.metadata.Xmp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** Writes a JPEG's marker segments, and its metadata in them. */
final class JpegSegments {
    static final int LONGEST_SEGMENT = 65533;
    static final int LONGEST_PACKET = LONGEST_SEGMENT - JpegStream.XMP.length();
    private static final int LONGEST_PART = LONGEST_SEGMENT - JpegStream.XMP_PART_START;
    private static final int APP1 = JpegStream.APP0 + 1;

    private JpegSegments() {}

    static void segment(OutputStream out, int marker, String prefix, byte[] data) throws IOException {
        int length = 2 + prefix.length() + data.length;
        out.write(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
        out.write(prefix.getBytes(StandardCharsets.ISO_8859_1));
        out.write(data);
    }

    static void writeMetadata(OutputMetadata metadata, byte[] xmp, OutputStream out) throws IOException {
        byte[] exif = metadata.exif.toBytes(LONGEST_SEGMENT - JpegStream.EXIF.length());
        Optional<Resolution> resolution =
                metadata.exif.resolution().filter(dots -> Math.max(dots.across(), dots.down()) <= Character.MAX_VALUE);
        if (exif.length == 0 || resolution.isPresent()) {
            ByteBuffer jfif = ByteBuffer.wrap(new byte[] {1, 1, 0, 0, 1, 0, 1, 0, 0});
            resolution.ifPresent(dots -> jfif.put(2, (byte) 1)
                    .putChar(3, (char) Math.round(dots.across()))
                    .putChar(5, (char) Math.round(dots.down())));
            segment(out, JpegStream.APP0, "JFIF\0", jfif.array());
        }
        if (exif.length > 0) {
            segment(out, JpegStream.APP0 + 1, JpegStream.EXIF, exif);
        }
        writeXmp(xmp, metadata.settings, out);
        byte[] profile = metadata.profile;
        int partLength = LONGEST_SEGMENT - JpegStream.ICC.length() - 2;
        int parts = (profile.length + partLength - 1) / partLength;
        if (parts > 255) {
            throw BadFileException.unsupported("the colour profile is too large for JPEG");
        }
        for (int i = 0; i < parts; i++) {
            byte[] part = Arrays.copyOfRange(profile, i * partLength, Math.min(profile.length, (i + 1) * partLength));
            segment(out, JpegStream.APP0 + 2, JpegStream.ICC + (char) (i + 1) + (char) parts, part);
        }
    }

    /** Settings that do not fit beside the source's packet follow it as extended XMP. */
    private static void writeXmp(byte[] packet, Optional<StoredSettings> settings, OutputStream out)
            throws IOException {
        byte[] whole = settings.isPresent() ? settings.get().addedTo(packet) : packet;
        if (whole.length > LONGEST_PACKET) {
            writeExtended(packet, settings.orElseThrow().addedTo(new byte[0]), out);
        } else if (whole.length > 0) {
            segment(out, APP1, JpegStream.XMP, whole);
        }
    }

    private static void writeExtended(byte[] packet, byte[] extension, OutputStream out) throws IOException {
        String digest = digest(extension);
        String note = "xmlns:xmpNote=\"http://ns.adobe.com/xmp/note/\" xmpNote:HasExtendedXMP=\"" + digest + "\"";
        byte[] noted = Xmp.withDescription(packet, note, "");
        // Only other programs need the note, so it is left out if the camera's packet leaves no space for it.
        segment(out, APP1, JpegStream.XMP, noted.length <= LONGEST_PACKET ? noted : packet);
        for (int at = 0; at < extension.length; at += LONGEST_PART) {
            int length = Math.min(LONGEST_PART, extension.length - at);
            ByteBuffer part = ByteBuffer.allocate(8 + length)
                    .putInt(extension.length)
                    .putInt(at)
                    .put(extension, at, length);
            segment(out, APP1, JpegStream.EXTENDED_XMP + digest, part.array());
        }
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("MD5").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
