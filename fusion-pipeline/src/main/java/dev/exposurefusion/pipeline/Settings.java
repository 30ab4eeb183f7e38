package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OutputFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a result apart from its frames: a value for each {@link Setting} that was given. It holds no path, and knows
 * plugins only by name. Immutable.
 *
 * <pre>{@code
 * Pipeline same = Pipeline.standard().settings(Settings.read(earlierResult));
 * }</pre>
 *
 * <p>Settings that come from a result know its frames. On other frames, those that {@linkplain Setting#belongsToFrames() belong to
 * frames} are left out.
 */
public final class Settings {
    private static final Settings NONE = new Settings(List.of());

    /** Parameters are sorted by name, because the order in which they were set does not matter. */
    private static final Comparator<Entry<?>> SAVED_ORDER =
            Comparator.<Entry<?>>comparingInt(entry -> entry.setting.order).thenComparing(Entry::parameterName);

    private final List<Entry<?>> entries;

    /** {@code tied} marks a value that applies only to the frames that {@link Setting#FRAMES} names. */
    private record Entry<T>(Setting<T> setting, T value, boolean tied) {
        String text() {
            return setting.syntax.writer().apply(value);
        }

        String parameterName() {
            return setting.equals(Setting.PARAMETER) ? text().substring(0, text().indexOf('=')) : "";
        }

        boolean isDefault() {
            return setting.defaultValue().equals(Optional.of(value));
        }

        boolean hasEffect() {
            return !isDefault() && !setting.equals(Setting.FRAMES);
        }

        Entry<T> tied(boolean now) {
            return new Entry<>(setting, value, now && setting.belongsToFrames());
        }
    }

    private Settings(List<Entry<?>> entries) {
        this.entries = entries;
    }

    /** Returns settings in which nothing is given. */
    public static Settings none() {
        return NONE;
    }

    /**
     * Reads the text that {@link #toString()} gives, as it is or edited.
     *
     * @throws ConfigurationException naming a key that is unknown, a value that is wrong, or a later version of the format
     */
    public static Settings parse(String text) {
        Settings settings =
                of(SettingsText.parse(text).stream().map(line -> entry(line.setting(), line.value(), line.name())));
        // Version 1 did not record which frames it was saved for.
        return settings.tied(settings.has(Setting.FRAMES) || SettingsText.version(text) == 1);
    }

    /**
     * Reads a file of saved settings, or the settings that a result carries.
     *
     * @throws ImageFileException if the file cannot be read
     * @throws ConfigurationException if it holds no settings, or they are wrong
     */
    public static Settings read(Path file) {
        try {
            Optional<String> text = SettingsText.inFile(file);
            return text.isPresent() ? parse(text.get()) : carriedBy(ImageFiles.describe(file));
        } catch (ConfigurationException wrong) {
            throw new ConfigurationException(file + ": " + wrong.getMessage());
        }
    }

    /** Writes the text to a file, which is replaced whole or else left as it was. */
    public void write(Path file) {
        OutputFiles.write(file, toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the settings that have been given a value. */
    public List<Setting<?>> given() {
        return entries.stream().<Setting<?>>map(Entry::setting).distinct().toList();
    }

    /** Tells whether a setting has been given a value. */
    public boolean has(Setting<?> setting) {
        return entries.stream().anyMatch(entry -> entry.setting.equals(setting));
    }

    /** Returns the value that was given, or else the default if there is one. */
    public <T> Optional<T> get(Setting<T> setting) {
        return all(setting).stream().findFirst().or(setting::defaultValue);
    }

    /** Tells whether a switch is on. */
    public boolean isOn(Setting<Boolean> setting) {
        return get(setting).orElse(false);
    }

    /** Tells whether they choose a method. Remappers and finishers alone do not; they are added to the default method. */
    public boolean choosesMethod() {
        return Stream.of(Setting.METHOD, Setting.METRIC, Setting.BLENDER, Setting.PYRAMID)
                .anyMatch(this::has);
    }

    /** Returns all the values that were given to a setting. */
    @SuppressWarnings("unchecked") // An entry's value has the type of its setting.
    public <T> List<T> all(Setting<T> setting) {
        return entriesOf(setting).map(entry -> (T) entry.value).toList();
    }

    /** Returns the same values as text. */
    public List<String> texts(Setting<?> setting) {
        return entriesOf(setting).map(Entry::text).toList();
    }

    /**
     * Returns a copy with this value in place of the setting's. If the setting repeats, the value is added.
     *
     * @throws ConfigurationException if the value is out of range
     */
    public <T> Settings with(Setting<T> setting, T value) {
        return withText(setting, setting.syntax.writer().apply(value), setting.key());
    }

    /** Does what {@link #with} does, for a value as users type it. {@code name} is what an error calls the setting. */
    public Settings withText(Setting<?> setting, String text, String name) {
        return of(Stream.concat(entries.stream(), Stream.of(entry(setting, text, name))));
    }

    /** Returns a copy without some settings. */
    public Settings without(Predicate<Setting<?>> unwanted) {
        return of(entries.stream().filter(entry -> !unwanted.test(entry.setting)));
    }

    /** Returns a copy without the values that are their setting's default. */
    public Settings withoutDefaults() {
        return of(entries.stream().filter(entry -> !entry.isDefault()));
    }

    /** Returns a copy in which the others' settings replace these. Parameters are replaced one by one. */
    public Settings overriddenBy(Settings others) {
        Set<Setting<?>> replaced = new HashSet<>(others.given());
        replaced.remove(Setting.PARAMETER);
        return of(Stream.concat(without(replaced::contains).entries.stream(), others.entries.stream()));
    }

    /** Returns the settings as they apply to these frames. {@code note} is told of any that belong to other frames. */
    public Settings forFrames(Inputs frames, Consumer<String> note) {
        return forFrames(new FrameIdentity(frames), note);
    }

    /** Returns the text form: a line that states the format's version, and a line of {@code key = value} for each setting. */
    @Override
    public String toString() {
        return text(entry -> !entry.isDefault());
    }

    /** Tells whether the other has the same values. A value that is the default does not count, nor do the frames they were saved for. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && text(Entry::hasEffect).equals(settings.text(Entry::hasEffect));
    }

    @Override
    public int hashCode() {
        return text(Entry::hasEffect).hashCode();
    }

    /** Version 1 did not record the frames, so its results are tied to the shot that their EXIF describes. */
    static Settings carriedBy(ImageDescription picture) {
        Settings carried = parse(picture.metadata()
                .settings()
                .orElseThrow(() -> new ConfigurationException(
                        "this picture carries no settings; it is not a result, or was stripped")));
        return carried.has(Setting.FRAMES) || picture.format() == ImageFormat.RADIANCE
                ? carried
                : carried.tiedTo(List.of(FrameIdentity.ofShot(picture)));
    }

    String fingerprint() {
        // Without the first line, so that a later version of the format does not outdate every result.
        return Fingerprint.hash(text(Entry::hasEffect).substring(SettingsText.FIRST_LINE.length()));
    }

    Settings tiedTo(List<String> brackets) {
        Stream<Entry<?>> named = brackets.stream().map(frames -> new Entry<>(Setting.FRAMES, frames, false));
        return of(Stream.concat(without(Setting.FRAMES::equals).entries.stream(), named))
                .tied(!brackets.isEmpty());
    }

    Settings forFrames(FrameIdentity frames, Consumer<String> note) {
        List<String> tied = entries.stream()
                .filter(Entry::tied)
                .map(entry -> entry.setting.key())
                .distinct()
                .toList();
        List<String> savedFor = all(Setting.FRAMES);
        if (tied.isEmpty() || savedFor.isEmpty() || savedFor.stream().anyMatch(frames::matches)) {
            if (!tied.isEmpty() && (savedFor.isEmpty() || savedFor.contains(FrameIdentity.UNKNOWN_SHOT))) {
                note.accept(
                        "the settings do not say which frames they were saved for, so check that these suit this bracket: "
                                + String.join(", ", tied));
            }
            return tiedTo(List.of());
        }
        note.accept("the settings were saved for other frames, so these are left out: " + String.join(", ", tied));
        return of(entries.stream().filter(entry -> !entry.tied)).tiedTo(List.of());
    }

    private Settings tied(boolean tied) {
        return of(entries.stream().map(entry -> entry.tied(tied)));
    }

    private Stream<Entry<?>> entriesOf(Setting<?> setting) {
        return entries.stream().filter(entry -> entry.setting.equals(setting));
    }

    private String text(Predicate<Entry<?>> wanted) {
        return entries.stream()
                .filter(wanted)
                .map(entry -> SettingsText.line(entry.setting, entry.text()))
                .collect(Collectors.joining("", SettingsText.FIRST_LINE, ""));
    }

    private static <T> Entry<?> entry(Setting<T> setting, String text, String name) {
        return new Entry<>(setting, setting.syntax.read(text, name), false);
    }

    /** Of the values of one parameter, or of one setting that does not repeat, the last counts. */
    private static Settings of(Stream<Entry<?>> all) {
        List<Entry<?>> kept = new ArrayList<>();
        all.sorted(SAVED_ORDER).forEachOrdered(entry -> {
            boolean adds = entry.setting.repeats() && !entry.setting.equals(Setting.PARAMETER);
            if (!adds && !kept.isEmpty() && SAVED_ORDER.compare(kept.get(kept.size() - 1), entry) == 0) {
                kept.remove(kept.size() - 1);
            }
            kept.add(entry);
        });
        return new Settings(kept);
    }
}
