package dev.exposurefusion.io.internal.radiance;

import static java.util.stream.Collectors.joining;

import dev.exposurefusion.io.internal.metadata.StoredSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Saved settings as lines of a Radiance header. A line that ends in a backslash goes on in the next. */
final class SettingsLines {
    /** A comment, since ImageMagick refuses a variable whose value is empty. */
    private static final String START = "#fusion-settings ";

    /** Many readers take a header line into 128 bytes. */
    private static final int LONGEST = 100;

    private SettingsLines() {}

    static String of(StoredSettings settings) {
        String wrapped = settings.ascii().replaceAll(".{" + LONGEST + "}(?=.)", "$0\\\\\n");
        return Stream.of(wrapped.split("\n", -1)).collect(joining("\n" + START, START, "\n"));
    }

    static Optional<StoredSettings> in(String header) {
        List<String> lines = header.lines()
                .filter(line -> line.startsWith(START))
                .map(line -> line.substring(START.length()))
                .toList();
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(new StoredSettings(String.join("\n", lines).replace("\\\n", "")));
    }
}
