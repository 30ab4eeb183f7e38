package dev.exposurefusion.io.internal.jpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exposurefusion.io.internal.metadata.StoredSettings;
import dev.exposurefusion.io.internal.metadata.Xmp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** Writes a JPEG's XMP. Settings that do not fit beside the source's packet follow it as extended XMP. */
final class XmpSegments {
    static final String PACKET = "http://ns.adobe.com/xap/1.0/\0";
    static final String EXTENSION = "http://ns.adobe.com/xmp/extension/\0";
    static final int LONGEST_PACKET = JpegEncoder.LONGEST_SEGMENT - PACKET.length();

    /** Before each part come the digest of the whole in hexadecimal, the whole's length and the part's offset. */
    static final int PART_START = EXTENSION.length() + 32 + 4 + 4;

    private static final int LONGEST_PART = JpegEncoder.LONGEST_SEGMENT - PART_START;
    private static final int APP1 = JpegStream.APP0 + 1;

    private XmpSegments() {}

    static void write(byte[] packet, Optional<StoredSettings> settings, OutputStream out) throws IOException {
        byte[] whole = settings.isPresent() ? settings.get().addedTo(packet) : packet;
        if (whole.length > LONGEST_PACKET) {
            writeExtended(packet, settings.orElseThrow().addedTo(new byte[0]), out);
        } else if (whole.length > 0) {
            JpegEncoder.segment(out, APP1, PACKET, whole);
        }
    }

    private static void writeExtended(byte[] packet, byte[] extension, OutputStream out) throws IOException {
        String digest = digest(extension);
        String note = "xmlns:xmpNote=\"http://ns.adobe.com/xmp/note/\" xmpNote:HasExtendedXMP=\"" + digest + "\"";
        byte[] noted = Xmp.withDescription(new String(packet, UTF_8), note, "").getBytes(UTF_8);
        // Only other programs need the note, so it gives way to the camera's data.
        JpegEncoder.segment(out, APP1, PACKET, noted.length <= LONGEST_PACKET ? noted : packet);
        for (int at = 0; at < extension.length; at += LONGEST_PART) {
            int length = Math.min(LONGEST_PART, extension.length - at);
            ByteBuffer part =
                    ByteBuffer.allocate(8 + length).putInt(extension.length).putInt(at);
            JpegEncoder.segment(
                    out,
                    APP1,
                    EXTENSION + digest,
                    part.put(extension, at, length).array());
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
