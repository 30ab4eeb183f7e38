package dev.exposurefusion.editor;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings as the page holds them: the keys of the saved form, each with a list of its values. */
final class SettingsJson {
    private SettingsJson() {}

    static Map<String, List<String>> of(Settings settings) {
        Map<String, List<String>> json = new LinkedHashMap<>();
        settings.given().forEach(setting -> json.put(setting.key(), settings.texts(setting)));
        return json;
    }

    static Settings read(JsonObject json) {
        Settings settings = Settings.none();
        for (Map.Entry<String, JsonElement> member : json.entrySet()) {
            String key = member.getKey();
            Setting<?> setting = Setting.withKey(key)
                    .orElseThrow(() -> new ConfigurationException("there is no setting '" + key + "'"));
            if (!member.getValue().isJsonArray()
                    || !member.getValue().getAsJsonArray().asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
                throw new ConfigurationException("the setting '" + key + "' must be a list of values");
            }
            for (JsonElement value : member.getValue().getAsJsonArray()) {
                settings = settings.withText(setting, value.getAsString(), key);
            }
        }
        return settings;
    }
}
