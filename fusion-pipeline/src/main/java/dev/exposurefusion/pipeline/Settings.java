package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.SettingsText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a picture's pixels beside its frames: the method or its parts, the parameters that were set, and the
 * steps. It holds no path, and knows plugins only by name. Immutable.
 *
 * <pre>{@code
 * Pipeline same = Pipeline.standard().settings(Settings.read(earlierResult));
 * }</pre>
 */
public final class Settings {
    /** Far more than any saved settings take. */
    private static final int LONGEST_FILE = 1 << 20;

    private final Choices choices;

    Settings(Choices choices) {
        this.choices = choices.plain();
    }

    /**
     * Reads the text that {@link #toString()} gives, as it is or edited.
     *
     * @throws ConfigurationException naming a key that is unknown, a value that is wrong, or a later version of the format
     */
    public static Settings parse(String text) {
        return new Settings(SettingsText.parse(text));
    }

    /**
     * Reads a file of saved settings, or the settings that a result carries.
     *
     * @throws ImageFileException if the file cannot be read
     * @throws ConfigurationException if it holds no settings, or they are wrong
     */
    public static Settings read(Path file) {
        try {
            byte[] start = start(file);
            String text = SettingsText.decode(start);
            return parse(isText(text) && start.length < LONGEST_FILE ? text : carriedBy(file));
        } catch (ConfigurationException wrong) {
            throw new ConfigurationException(file + ": " + wrong.getMessage());
        }
    }

    /** Writes the text to a file, which is replaced whole or else left as it was. */
    public void write(Path file) {
        OutputFiles.write(file, toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the text form: a line that states the format's version, and a line of {@code key = value} for each setting. */
    @Override
    public String toString() {
        return SettingsText.of(choices);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && choices.equals(settings.choices);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    Choices choices() {
        return choices;
    }

    private static byte[] start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(LONGEST_FILE);
        } catch (IOException e) {
            String problem = Files.isDirectory(file)
                    ? "this is a folder, not a file of settings"
                    : Files.exists(file) ? "the file cannot be read" : "no such file";
            throw new ImageFileException(file.toString(), problem, e);
        }
    }

    /** A Radiance map starts as text, and a plain one may go on so. */
    private static boolean isText(String text) {
        return !text.startsWith("#?") && text.chars().noneMatch(c -> c < '\t');
    }

    private static String carriedBy(Path picture) {
        return ImageFiles.describe(picture)
                .metadata()
                .settings()
                .orElseThrow(
                        () -> new ConfigurationException(
                                "this picture carries no settings; it is not a result, was stripped, or is from an earlier release"));
    }
}
