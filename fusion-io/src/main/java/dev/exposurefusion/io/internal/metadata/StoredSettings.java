package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;

/**
 * The text of saved settings as files hold it: lines of printable ASCII, with other characters escaped as Java escapes
 * them. Pictures have it in XMP, since in EXIF it would compete with a maker note for a JPEG's one segment.
 */
public record StoredSettings(String ascii) {
    /** The most that a file's headers grow by, whatever the text. */
    public static final int MOST_BYTES = 4 << 20;

    static final String SCHEMA = "urn:exposurefusion:1.0/";
    private static final String PROPERTY = "Settings";
    private static final int MOST_CHARACTERS = 200_000;

    static StoredSettings of(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new ConfigurationException("settings of " + text.length() + " characters are more than the "
                    + MOST_CHARACTERS + " that a picture can carry; strip its metadata");
        }
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c >= ' ' && c <= '~' && "\\&<>".indexOf(c) < 0)) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return new StoredSettings(ascii.toString());
    }

    static Optional<StoredSettings> inXmp(String packet) {
        // A camera's file leaves here, without loading the XML parser.
        if (!packet.contains(SCHEMA)) {
            return Optional.empty();
        }
        QName property = new QName(SCHEMA, PROPERTY);
        StringBuilder ascii = new StringBuilder();
        String alone = Xmp.edited(packet, property::equals, (name, text) -> {
            ascii.append(text);
            return "";
        });
        return alone == null ? Optional.empty() : Optional.of(new StoredSettings(ascii.toString()));
    }

    /** Returns a packet, which may be empty, with these settings added. */
    public byte[] addedTo(byte[] packet) {
        String element =
                "<fusion:" + PROPERTY + " xmlns:fusion=\"" + SCHEMA + "\">" + ascii + "</fusion:" + PROPERTY + ">";
        return Xmp.withDescription(new String(packet, StandardCharsets.UTF_8), "", element)
                .getBytes(StandardCharsets.UTF_8);
    }

    String text() {
        return Pattern.compile("\\\\u([0-9a-f]{4})")
                .matcher(ascii)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
}
