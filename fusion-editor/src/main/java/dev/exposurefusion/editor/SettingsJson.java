package dev.exposurefusion.editor;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings as the page holds them: the keys of the saved form, each with a list of its values. */
final class SettingsJson {
    private SettingsJson() {}

    static Map<String, List<String>> of(Choices choices) {
        Map<String, List<String>> json = new LinkedHashMap<>();
        choices.values().forEach((setting, values) -> json.put(setting.key(), values));
        return json;
    }

    static Choices read(JsonObject json) {
        Choices choices = Choices.NONE;
        for (Map.Entry<String, JsonElement> member : json.entrySet()) {
            String key = member.getKey();
            Setting setting = Arrays.stream(Setting.values())
                    .filter(one -> one.key().equals(key))
                    .findFirst()
                    .orElseThrow(() -> new ConfigurationException("there is no setting '" + key + "'"));
            if (!member.getValue().isJsonArray()
                    || !member.getValue().getAsJsonArray().asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
                throw new ConfigurationException("the setting '" + key + "' must be a list of values");
            }
            for (JsonElement value : member.getValue().getAsJsonArray()) {
                choices = choices.with(setting, value.getAsString(), key);
            }
        }
        return choices;
    }
}
