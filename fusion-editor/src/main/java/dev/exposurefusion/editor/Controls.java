package dev.exposurefusion.editor;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.List;
import java.util.Map;

/** The declarations that the page builds its controls from, so that a plugin gets its own. */
final class Controls {
    private Controls() {}

    static List<Map<String, Object>> of(Fusion method) {
        return method.defaults().stream().map(Controls::of).toList();
    }

    /** Returns the methods that fuse a bracket. */
    static List<Map<String, Object>> methods(Plugins plugins) {
        return plugins.all(FusionMethod.class).stream()
                .filter(method -> fusesBrackets(method, plugins))
                .map(method -> Json.object("name", method.name(), "help", method.description()))
                .toList();
    }

    private static boolean fusesBrackets(FusionMethod method, Plugins plugins) {
        try {
            return Fusion.method(method, plugins).inputKind() == InputKind.BRACKET;
        } catch (FusionException broken) {
            // 'fusion methods' says what is wrong with it.
            return false;
        }
    }

    private static Map<String, Object> of(Parameter<?> parameter) {
        Map<String, Object> control = Json.object("name", parameter.name(), "help", parameter.help());
        control.put("usual", Parameter.format(parameter.defaultValue()));
        control.put("range", parameter.range());
        control.put("automatic", parameter.isAutomatic());
        control.put("whole", parameter.type() == Integer.class);
        control.put(
                "choices", parameter.choices().stream().map(Parameter::format).toList());
        parameter.least().ifPresent(least -> control.put("least", least));
        parameter.greatest().ifPresent(greatest -> control.put("greatest", greatest));
        return control;
    }
}
