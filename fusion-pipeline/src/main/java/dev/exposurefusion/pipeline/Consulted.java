package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One job's settings, which notes those that its plan asks for. Any other that was given has no effect. */
final class Consulted {
    private final Choices choices;
    private final Set<Setting> asked = EnumSet.noneOf(Setting.class);

    Consulted(Choices choices) {
        this.choices = choices;
    }

    Optional<String> get(Setting setting) {
        asked.add(setting);
        return choices.get(setting);
    }

    List<String> all(Setting setting) {
        asked.add(setting);
        return choices.all(setting);
    }

    boolean isOn(Setting setting) {
        asked.add(setting);
        return choices.isOn(setting);
    }

    Optional<SampleType> depth() {
        asked.add(Setting.DEPTH);
        return choices.depth();
    }

    /** For a setting that has a neutral value. */
    double number(Setting setting) {
        return Double.parseDouble(get(setting).orElseThrow());
    }

    List<Warning> warnings() {
        return choices.values().keySet().stream()
                .filter(setting -> !asked.contains(setting) && !setting.use().isEmpty() && choices.isOn(setting))
                .map(Consulted::idle)
                .toList();
    }

    private static Warning idle(Setting setting) {
        String why = " has no effect here; it is for " + setting.use();
        String message = "the setting '" + setting.key() + "'" + why;
        return new Warning(message, "--" + setting.key() + why, message);
    }
}
