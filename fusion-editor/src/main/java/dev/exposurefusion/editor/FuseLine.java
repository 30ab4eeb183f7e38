package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The words of the {@code fusion fuse} command that writes the same file as an export. */
final class FuseLine {
    private FuseLine() {}

    /** Refuses what only other verbs and hand-written files can say. */
    static void requireExpressible(Choices choices) {
        choices.values().forEach((setting, values) -> {
            boolean isSwitch = setting.label().isEmpty();
            if (setting.topic() == Setting.Topic.VERB
                    || (isSwitch && !values.get(0).matches("true|false"))) {
                throw new ConfigurationException("the editor cannot use the setting '" + setting.key() + " = "
                        + values.get(0) + "', for 'fusion fuse' has no such option");
            }
        });
    }

    static List<String> words(List<Path> frames, Path output, Choices choices, List<String> otherOptions) {
        List<String> words = new ArrayList<>(List.of("fusion", "fuse"));
        choices.values().forEach((setting, values) -> values.forEach(value -> words.addAll(option(setting, value))));
        words.addAll(otherOptions);
        words.addAll(List.of("-o", absolute(output)));
        frames.forEach(frame -> words.add(absolute(frame)));
        return words;
    }

    private static List<String> option(Setting setting, String value) {
        if (setting.label().isEmpty()) {
            return List.of((value.equals("true") ? "--" : "--no-") + setting.key());
        }
        return switch (setting) {
            case METHOD -> List.of("-m", value);
            case PARAMETER -> List.of("-p", value);
            default -> List.of("--" + setting.key(), value);
        };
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
