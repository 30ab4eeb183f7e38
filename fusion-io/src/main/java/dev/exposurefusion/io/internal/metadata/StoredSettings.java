package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.ConfigurationException;
import java.util.HexFormat;
import java.util.List;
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
    public static final int MAX_BYTES = 4 << 20;

    private static final String PROPERTY = "Settings";
    private static final int MAX_CHARACTERS = 200_000;

    /** Starts each line in a Radiance header. It is a comment, since ImageMagick refuses a variable whose value is empty. */
    private static final String LINE_START = "#fusion-settings ";

    static StoredSettings of(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new ConfigurationException("settings of " + text.length() + " characters are more than the "
                    + MAX_CHARACTERS + " that a picture can carry; strip its metadata");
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
        // This test avoids loading the XML parser for ordinary camera files.
        if (!packet.contains(Xmp.OUR_SCHEMA)) {
            return Optional.empty();
        }
        QName property = new QName(Xmp.OUR_SCHEMA, PROPERTY);
        StringBuilder ascii = new StringBuilder();
        String alone = Xmp.edited(packet, property::equals, (name, text) -> {
            ascii.append(text);
            return "";
        });
        return alone == null ? Optional.empty() : Optional.of(new StoredSettings(ascii.toString()));
    }

    /** Returns a packet, which may be empty, with these settings added. */
    public byte[] addedTo(byte[] packet) {
        String element = "<fusion:" + PROPERTY + " xmlns:fusion=\"" + Xmp.OUR_SCHEMA + "\">" + ascii + "</fusion:"
                + PROPERTY + ">";
        return Xmp.withDescription(packet, "", element);
    }

    /** Returns lines of at most 100 characters, since many readers allow 128 bytes. A backslash continues a line in the next. */
    public String toRadianceHeader() {
        String wrapped = ascii.replaceAll(".{100}(?=.)", "$0\\\\\n");
        return LINE_START + wrapped.replace("\n", "\n" + LINE_START) + "\n";
    }

    public static Optional<StoredSettings> inRadianceHeader(String header) {
        List<String> lines = header.lines()
                .filter(line -> line.startsWith(LINE_START))
                .map(line -> line.substring(LINE_START.length()))
                .toList();
        String ascii = String.join("\n", lines).replace("\\\n", "");
        return lines.isEmpty() ? Optional.empty() : Optional.of(new StoredSettings(ascii));
    }

    String text() {
        return Pattern.compile("\\\\u([0-9a-f]{4})")
                .matcher(ascii)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
}
