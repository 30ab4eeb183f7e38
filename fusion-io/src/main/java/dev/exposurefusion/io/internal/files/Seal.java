package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * A word at the end of a file, which shows that we wrote the file and that nothing has changed it since. It has the form
 * {@code ExposureFusion:LABEL:HEAD:REST:CHECKSUM}, with the numbers in hexadecimal.
 *
 * <p>The checksum is the CRC-32C of all bytes before the seal. It takes the first HEAD bytes last, because a TIFF's directory is
 * known only after its strips. REST bytes, which the format needs as its ending, follow the seal.
 */
public final class Seal {
    public static final String LABEL = "[0-9a-z-]{0,64}";

    private static final String NAME = "ExposureFusion:";
    private static final Pattern TEXT =
            Pattern.compile(NAME + "(" + LABEL + "):([0-9a-f]{8}):([0-9a-f]{2}):([0-9a-f]{8})");
    private static final int SEARCHED_BYTES = 256;
    private static final int PIECE = 1 << 17;

    private final Optional<String> label;
    private final Checksum checksum = new CRC32C();
    private int head;

    /** Without a label the file is not sealed, and {@link #text} is empty. */
    public Seal(Optional<String> label) {
        this.label = label;
    }

    /** Returns a stream that adds all that passes through it to the checksum. */
    public OutputStream covering(OutputStream out) {
        return new CheckedOutputStream(out, checksum);
    }

    public void cover(byte[] bytes, int length) {
        checksum.update(bytes, 0, length);
    }

    /** Adds the start of the file to the checksum. Call it after all other bytes have been added. */
    public void coverHead(byte[] bytes) {
        cover(bytes, bytes.length);
        head = bytes.length;
    }

    public int length() {
        return text(0).length;
    }

    /** Returns the seal for what has been covered, in a file that ends {@code rest} bytes after it. */
    public byte[] text(int rest) {
        HexFormat hex = HexFormat.of();
        String numbers = hex.toHexDigits(head) + ":" + hex.toHexDigits((byte) rest) + ":"
                + hex.toHexDigits((int) checksum.getValue());
        return (label.isEmpty() ? "" : NAME + label.get() + ":" + numbers).getBytes(StandardCharsets.US_ASCII);
    }

    /** Returns the label of a file's seal, whether or not the file has been changed. */
    public static Optional<String> labelIn(SeekableInput file) throws IOException {
        Matcher seal = TEXT.matcher(end(file));
        return seal.find() ? Optional.of(seal.group(1)) : Optional.empty();
    }

    /** Reads the whole file, and tells whether it has a seal that matches it. */
    public static boolean isIntact(SeekableInput file) throws IOException {
        String end = end(file);
        Matcher seal = TEXT.matcher(end);
        if (!seal.find() || end.length() - seal.end() != Integer.parseInt(seal.group(3), 16)) {
            return false;
        }
        long covered = file.size() - end.length() + seal.start();
        long head = Math.min(covered, Long.parseLong(seal.group(2), 16));
        Checksum checksum = new CRC32C();
        update(checksum, file, head, covered);
        update(checksum, file, 0, head);
        return checksum.getValue() == Long.parseLong(seal.group(4), 16);
    }

    static String end(SeekableInput file) throws IOException {
        return file.text(Math.max(0, file.size() - SEARCHED_BYTES), SEARCHED_BYTES);
    }

    private static void update(Checksum checksum, SeekableInput file, long from, long to) throws IOException {
        for (long at = from; at < to; at += PIECE) {
            checksum.update(file.bytes(at, Math.min(PIECE, to - at)));
        }
    }
}
