package dev.exposurefusion.pipeline;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a result was made from, as the label of its seal. Each part is a hash, so it reveals no path or serial number.
 *
 * @param series identifies the tones that it shares with a series; empty if it was not matched with others
 */
record Fingerprint(String frames, String settings, String series) {
    private static final Pattern LABEL = Pattern.compile("([0-9a-f]{16})-([0-9a-f]{16})-?(.*)");

    static Optional<Fingerprint> parse(String label) {
        Matcher parts = LABEL.matcher(label);
        return parts.matches()
                ? Optional.of(new Fingerprint(parts.group(1), parts.group(2), parts.group(3)))
                : Optional.empty();
    }

    /** FNV-1a, in 64 bits. */
    static String hash(String text) {
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return HexFormat.of().toHexDigits(hash);
    }

    boolean isMatched() {
        return !series.isEmpty();
    }

    String label() {
        return frames + "-" + settings + (series.isEmpty() ? "" : "-" + series);
    }
}
