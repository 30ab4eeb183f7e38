package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFormat;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named settings for one use of a result, such as the web. Immutable.
 *
 * <pre>{@code
 * Pipeline.standard().also(Preset.web()).run(inputs, Path.of("room.tif")); // Writes room-web.jpg too.
 * }</pre>
 */
public final class Preset {
    private static final String WEB = "web";
    private static final String NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,63}";

    private final String name;
    private final Settings settings;

    private Preset(String name, Settings settings) {
        this.name = name;
        this.settings = settings;
    }

    /** Returns the preset for the web: a lightly sharpened JPEG of 2048 pixels in sRGB, without private metadata. */
    public static Preset web() {
        return new Preset(
                WEB,
                Settings.none()
                        .with(Setting.FORMAT, ImageFormat.JPEG)
                        .with(Setting.SIZE, 2048)
                        .with(Setting.SRGB, true)
                        .with(Setting.QUALITY, 85)
                        .with(Setting.SUBSAMPLE, true)
                        .with(Setting.SHARPEN, 0.5)
                        .with(Setting.PRIVATE, true));
    }

    /**
     * Returns a preset of your own. Its name becomes part of file names.
     *
     * @throws ConfigurationException unless the name has 1 to 64 letters, digits, hyphens and underscores
     */
    public static Preset of(String name, Settings settings) {
        if (!name.matches(NAME)) {
            throw new ConfigurationException(
                    "a preset's name must have 1 to 64 letters, digits, hyphens and underscores, not '" + name + "'");
        }
        return new Preset(name, expanded(settings));
    }

    /**
     * Returns the built-in preset of this name, or else reads a file of settings and names the preset after it. It also takes
     * what {@link #toString()} gives.
     *
     * @throws ConfigurationException if there is neither, or the settings are wrong
     */
    public static Preset find(String nameOrFile) {
        if (nameOrFile.equalsIgnoreCase(WEB)) {
            return web();
        }
        File file = new File(nameOrFile);
        if (!file.exists() && nameOrFile.matches(NAME + ":.*=.*")) {
            return parse(nameOrFile);
        } else if (!file.exists()) {
            throw new ConfigurationException(
                    "'" + nameOrFile + "' is neither a preset nor a file of settings; the built-in preset is " + WEB);
        }
        String stem = file.getName().replaceFirst("(?<=.)[.][^.]*$", "");
        return of(stem.replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-").replaceFirst("^-", ""), Settings.read(file.toPath()));
    }

    /** Returns its name. */
    public String name() {
        return name;
    }

    /** Returns its settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns the file that {@link Pipeline#also} writes beside this main result, such as {@code room-web.jpg} for {@code room.tif}. */
    public Path beside(Path result) {
        String file = String.valueOf(result.getFileName());
        int dot = file.lastIndexOf('.');
        String extension =
                format().map(format -> "." + format.extensions().get(0)).orElse(file.substring(Math.max(dot, 0)));
        return result.resolveSibling(file.substring(0, dot < 0 ? file.length() : dot) + "-" + name + extension);
    }

    /** Returns its form in saved settings: the name of a built-in preset, or such as {@code print: size = 4000; format = tif}. */
    @Override
    public String toString() {
        // What was saved for particular frames does not suit the results of others.
        Settings general = settings.without(setting -> setting.equals(Setting.ALSO)
                || (settings.has(Setting.FRAMES) && (setting.belongsToFrames() || setting.equals(Setting.FRAMES))));
        return equals(web())
                ? WEB
                : name + ": " + general.toString().lines().skip(1).collect(Collectors.joining("; "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Preset preset && name.equals(preset.name) && settings.equals(preset.settings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, settings);
    }

    /** Reads what {@link #toString} writes. It opens no file, because the text may come from someone else's picture. */
    static Preset parse(String text) {
        String[] parts = text.split(":", 2);
        if (text.equalsIgnoreCase(WEB)) {
            return web();
        } else if (parts.length == 1 || text.matches("(?is).*[:;]\\s*(also|preset)\\s*=[^;]*:.*")) {
            throw new ConfigurationException(
                    "a saved preset must be web, or a name and settings such as 'print: size = 4000; format = tif', not '"
                            + text + "'");
        }
        try {
            return of(parts[0].strip(), Settings.parse(SettingsText.FIRST_LINE + parts[1].replace(';', '\n')));
        } catch (ConfigurationException wrong) {
            // The line is not one of the user's file.
            throw new ConfigurationException("the preset '" + parts[0].strip() + "': "
                    + String.valueOf(wrong.getMessage()).replaceFirst("^line [0-9]+: ", ""));
        }
    }

    /** Runs a step of one output. If that is a further one, its refusal names the preset, and not the main result's options. */
    static <T> T naming(String name, Supplier<T> step) {
        try {
            return step.get();
        } catch (ConfigurationException wrong) {
            throw name.isEmpty()
                    ? wrong
                    : new ConfigurationException("the preset '" + name + "': " + wrong.getMessage());
        } catch (InvalidInputException wrong) {
            throw name.isEmpty()
                    ? wrong
                    : new InvalidInputException("the preset '" + name + "': " + wrong.getMessage());
        }
    }

    /** Replaces the setting that names a preset by that preset's values, where there are no others. */
    static Settings expanded(Settings settings) {
        return settings.get(Setting.PRESET)
                .map(text -> parse(text).settings.overriddenBy(settings.without(Setting.PRESET::equals)))
                .orElse(settings);
    }

    /** Returns the format that it names, or that its other settings need. */
    Optional<ImageFormat> format() {
        Settings own = settings.withoutDefaults();
        boolean jpeg = Stream.of(Setting.QUALITY, Setting.SUBSAMPLE, Setting.MAX_BYTES, Setting.HDR)
                .anyMatch(own::has);
        return settings.get(Setting.FORMAT).or(() -> jpeg ? Optional.of(ImageFormat.JPEG) : Optional.empty());
    }

    /** Returns the settings of a further output. It takes the main result's crop, and can never hold more metadata than that. */
    Settings after(Settings main) {
        Settings shared = main.without(Setting::isPerOutput);
        Settings own = settings.withoutDefaults();
        List<String> changed = own.given().stream()
                .filter(setting ->
                        !setting.isPerOutput() && !shared.texts(setting).containsAll(own.texts(setting)))
                // Saved settings always name their method, although nobody chose it.
                .filter(setting ->
                        !own.texts(setting).equals(List.of(Fusion.standard().name())))
                .map(Setting::key)
                .toList();
        if (!changed.isEmpty()) {
            throw new ConfigurationException(
                    "the preset '" + name + "' changes " + String.join(", ", changed)
                            + ", but a further output is made from the same picture as the main one; remove that from the preset, or make it in a run of its own");
        }
        return main.without(setting -> setting.isPerOutput() && setting.topic() != Setting.Topic.GEOMETRY)
                .overriddenBy(settings.without(setting -> !setting.isPerOutput()))
                .overriddenBy(main.without(setting -> setting.topic() != Setting.Topic.METADATA)
                        .withoutDefaults());
    }
}
