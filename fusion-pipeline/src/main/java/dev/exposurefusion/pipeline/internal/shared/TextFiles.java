package dev.exposurefusion.pipeline.internal.shared;

import dev.exposurefusion.io.ImageFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Decodes the text files that users write: as their byte-order mark says, and otherwise as UTF-8. */
public final class TextFiles {
    private static final String NOT_TEXT =
            "it is not text in UTF-8, nor in UTF-16 with a byte-order mark; save it as UTF-8";

    private TextFiles() {}

    /**
     * Returns the text without its byte-order mark.
     *
     * @param name the file's name, for the message
     * @throws ImageFileException if the bytes cannot be decoded
     */
    public static String decode(byte[] bytes, String name) {
        StringWriter text = new StringWriter();
        try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new ImageFileException(name, NOT_TEXT, e);
        }
        // UTF-16 without a mark can pass for UTF-8 that is full of zeros.
        if (text.getBuffer().indexOf("\0") >= 0) {
            throw new ImageFileException(name, NOT_TEXT);
        }
        return text.toString();
    }
}
