package dev.exposurefusion.io.internal.metadata;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Inspects a maker note of any make. Most consist of a short header and a directory of tags. */
final class MakerNote {
    private static final int LONGEST_HEADER = 26;
    private static final int ENTRY = 12;
    private static final int FEWEST_ENTRIES = 2;
    /** Nikon counts from a TIFF header this far into the note. */
    private static final int INNER_HEADER = 10;

    private static final List<String> LENS_TAGS = List.of("Lens Model", "Lens Type", "Lens ID", "Lens");

    private static final Pattern LENS_NAME = Pattern.compile("(?!Unknown).*[1-9][0-9.]* ?mm.*");

    private MakerNote() {}

    /** Returns the lens that the maker note of an EXIF block names. */
    static Optional<String> lens(byte[] exif) {
        Metadata found = new Metadata();
        try {
            new ExifReader().extract(new ByteArrayReader(exif), found);
            return lens(found);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError damaged) {
            return Optional.empty();
        }
    }

    static Optional<String> lens(Metadata found) {
        return StreamSupport.stream(found.getDirectories().spliterator(), false)
                .flatMap(one -> one.getTags().stream())
                .filter(tag -> LENS_TAGS.contains(tag.getTagName()))
                .sorted(Comparator.comparingInt(tag -> LENS_TAGS.indexOf(tag.getTagName())))
                .map(tag -> String.valueOf(tag.getDescription()).trim())
                .filter(LENS_NAME.asMatchPredicate())
                .findFirst();
    }

    static boolean holdsPreview(byte[] note) {
        String bytes = new String(note, StandardCharsets.ISO_8859_1);
        return bytes.contains("\377\330\377\333")
                || bytes.contains("\377\330\377\340")
                || bytes.contains("\377\330\377\304");
    }

    /** Tells whether a value lies outside the note, for each of the origins that makers count offsets from. */
    static boolean pointsOutside(byte[] note, long position) {
        for (int start = 0; start <= LONGEST_HEADER; start += 2) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                ByteBuffer in = ByteBuffer.wrap(note).order(order);
                if (isDirectory(in, start)) {
                    return !(holdsItsValues(in, start, position)
                            || holdsItsValues(in, start, 0)
                            || holdsItsValues(in, start, -INNER_HEADER));
                }
            }
        }
        return false;
    }

    private static boolean isDirectory(ByteBuffer in, int start) {
        int count = start + 2 <= in.limit() ? in.getChar(start) : 0;
        if (count < FEWEST_ENTRIES || start + 2 + count * ENTRY > in.limit()) {
            return false;
        }
        long typed = IntStream.range(0, count)
                .filter(i -> TiffField.size(in.getChar(start + 4 + i * ENTRY)) > 0)
                .count();
        return typed >= 0.8 * count;
    }

    /** {@code origin} is the offset that stands for the note's first byte. */
    private static boolean holdsItsValues(ByteBuffer in, int start, long origin) {
        for (int i = 0; i < in.getChar(start); i++) {
            int entry = start + 2 + i * ENTRY;
            long length = TiffField.size(in.getChar(entry + 2)) * (in.getInt(entry + 4) & 0xFFFFFFFFL);
            long at = (in.getInt(entry + 8) & 0xFFFFFFFFL) - origin;
            if (length > 4 && (at < 0 || at + length > in.limit())) {
                return false;
            }
        }
        return true;
    }
}
