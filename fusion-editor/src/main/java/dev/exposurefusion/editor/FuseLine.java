package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The words of the {@code fusion fuse} command that writes the same file as an export. */
final class FuseLine {
    private FuseLine() {}

    /** Refuses what only other verbs and hand-written files can say. */
    static void requireExpressible(Settings settings) {
        for (Setting<?> setting : settings.given()) {
            String value = settings.texts(setting).get(0);
            if (setting.topic() == Setting.Topic.NO_OPTION
                    || (setting.label().isEmpty() && !value.matches("true|false"))) {
                throw new ConfigurationException("the editor cannot use the setting '" + setting.key() + " = " + value
                        + "', because 'fusion fuse' has no such option");
            }
        }
    }

    static List<String> words(List<Path> frames, Path output, Settings settings, List<String> otherOptions) {
        List<String> words = new ArrayList<>(List.of("fusion", "fuse"));
        settings.given()
                .forEach(setting -> settings.texts(setting).forEach(value -> words.addAll(option(setting, value))));
        words.addAll(otherOptions);
        int database = words.indexOf("--lens-database");
        if (database >= 0 && !settings.isOn(Setting.LENS)) {
            words.subList(database, database + 2).clear();
        }
        words.addAll(List.of("-o", absolute(output)));
        frames.forEach(frame -> words.add(absolute(frame)));
        return words;
    }

    private static List<String> option(Setting<?> setting, String value) {
        if (setting.label().isEmpty()) {
            return List.of((value.equals("true") ? "--" : "--no-") + setting.key());
        }
        return List.of(
                setting.equals(Setting.METHOD) ? "-m" : setting.equals(Setting.PARAMETER) ? "-p" : "--" + setting.key(),
                value);
    }

    /** Such a path works from any folder, and never looks like an option. */
    private static String absolute(Path file) {
        Path whole = file.toAbsolutePath();
        try {
            // After a link, ".." does not lead where it seems to.
            return (Files.isSameFile(whole, whole.normalize()) ? whole.normalize() : whole).toString();
        } catch (IOException notWrittenYet) {
            return whole.toString();
        }
    }
}
