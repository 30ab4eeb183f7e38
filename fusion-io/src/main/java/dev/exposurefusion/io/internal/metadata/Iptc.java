package dev.exposurefusion.io.internal.metadata;

import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.iptc.IptcDirectory;
import com.drew.metadata.iptc.IptcReader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is kept of an IPTC-IIM record, which older programs write in place of XMP.
 *
 * @param credits by their equivalent EXIF tags
 * @param newer whether its digest shows that a program changed it without updating the XMP
 */
record Iptc(Map<Integer, String> credits, Catalogue keywords, boolean newer) {
    static final Iptc NONE = new Iptc(Map.of(), Catalogue.EMPTY, false);

    private static final int RECORD = 0x0404;
    private static final int DIGEST = 0x0425;

    /** {@code data} is a record, or Photoshop resources that hold one. */
    static Iptc of(byte[] data) {
        // Loading metadata-extractor takes time, so first look for the start of a by-line, copyright, caption or
        // keyword.
        if (!Pattern.compile("\34\2[Ptx\31]")
                .matcher(new String(data, StandardCharsets.ISO_8859_1))
                .find()) {
            return NONE;
        }
        byte[] record = data[0] == '8' ? resource(data, RECORD) : data;
        Metadata found = new Metadata();
        try {
            new IptcReader().extract(new SequentialByteArrayReader(record), found, record.length);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError damaged) {
            // Keep what was read before the damage.
        }
        IptcDirectory fields =
                Objects.requireNonNullElseGet(found.getFirstDirectoryOfType(IptcDirectory.class), IptcDirectory::new);
        Map<Integer, String> credits = new HashMap<>();
        Map.of(
                        IptcDirectory.TAG_BY_LINE,
                        Exif.ARTIST,
                        IptcDirectory.TAG_COPYRIGHT_NOTICE,
                        Exif.COPYRIGHT,
                        IptcDirectory.TAG_CAPTION,
                        Exif.DESCRIPTION)
                .forEach(
                        (field, tag) -> texts(fields, field).stream().limit(1).forEach(text -> credits.put(tag, text)));
        byte[] digest = resource(data, DIGEST);
        return new Iptc(
                credits,
                Catalogue.ofKeywords(texts(fields, IptcDirectory.TAG_KEYWORDS)),
                digest.length > 0 && !Arrays.equals(digest, md5(record)));
    }

    private static List<String> texts(IptcDirectory fields, int field) {
        return Stream.ofNullable(fields.getStringArray(field))
                .flatMap(Arrays::stream)
                .filter(text -> !text.isBlank())
                .toList();
    }

    /** Each resource has "8BIM", its number, a name and a length. The name and the data are padded to an even length. */
    private static byte[] resource(byte[] data, int number) {
        ByteBuffer in = ByteBuffer.wrap(data);
        try {
            while (in.getInt() == 0x3842494D) {
                int own = in.getChar();
                in.position(in.position() + ((data[in.position()] & 0xFF) | 1) + 1);
                int length = Objects.checkIndex(in.getInt(), in.remaining() + 1);
                if (own == number) {
                    return Arrays.copyOfRange(data, in.position(), in.position() + length);
                }
                in.position(in.position() + length + length % 2);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException ended) {
            // It is not among those that are whole.
        }
        return new byte[0];
    }

    private static byte[] md5(byte[] record) {
        try {
            return MessageDigest.getInstance("MD5").digest(record);
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
