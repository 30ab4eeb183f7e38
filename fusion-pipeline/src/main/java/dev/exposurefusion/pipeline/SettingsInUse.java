package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.internal.shared.Warning;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Hands a job's settings to its stages, and notes which they ask for. Any other setting that was given has no effect. */
final class SettingsInUse {
    private final Settings settings;
    private final Set<Setting<?>> asked = new HashSet<>();

    SettingsInUse(Settings settings) {
        this.settings = settings;
    }

    <T> Optional<T> get(Setting<T> setting) {
        asked.add(setting);
        return settings.get(setting);
    }

    <T> List<T> all(Setting<T> setting) {
        asked.add(setting);
        return settings.all(setting);
    }

    boolean isOn(Setting<Boolean> setting) {
        return get(setting).orElse(false);
    }

    List<Warning> unused() {
        return settings.withoutDefaults().given().stream()
                .filter(setting ->
                        !asked.contains(setting) && !setting.appliesTo().isEmpty())
                .filter(setting -> !settings.all(setting).contains(false))
                .map(SettingsInUse::warning)
                .toList();
    }

    private static Warning warning(Setting<?> setting) {
        String why = " has no effect here; it is for " + setting.appliesTo();
        String message = "the setting '" + setting.key() + "'" + why;
        return new Warning(message, "--" + setting.key() + why, message);
    }
}
