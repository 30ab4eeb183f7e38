package dev.exposurefusion.pipeline;

import static dev.exposurefusion.pipeline.Setting.BLENDER;
import static dev.exposurefusion.pipeline.Setting.FINISHER;
import static dev.exposurefusion.pipeline.Setting.METHOD;
import static dev.exposurefusion.pipeline.Setting.METRIC;
import static dev.exposurefusion.pipeline.Setting.PARAMETER;
import static dev.exposurefusion.pipeline.Setting.PRECEDED_BY;
import static dev.exposurefusion.pipeline.Setting.PYRAMID;
import static dev.exposurefusion.pipeline.Setting.REMAPPER;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.core.Composition;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a method into the settings that name it, and those into the method again. */
final class MethodSettings {
    private static final Map<Class<? extends Part>, Setting<String>> NAMED_PARTS =
            Map.of(Remapper.class, REMAPPER, Blender.class, BLENDER, Pyramid.class, PYRAMID, Finisher.class, FINISHER);

    private MethodSettings() {}

    static Settings of(Fusion method) {
        Composition composition = method.composition();
        Settings settings =
                composition.method() == null ? Settings.none() : Settings.none().with(METHOD, composition.method());
        for (String remapper : composition.preceding()) {
            settings = settings.with(PRECEDED_BY, remapper);
        }
        for (Recipe.Step part : composition.parts()) {
            Setting<String> kind = NAMED_PARTS.get(part.kind());
            settings = kind == null
                    ? settings.with(METRIC, Map.entry(part.name(), part.exponent()))
                    : settings.with(kind, part.name());
        }
        for (Map.Entry<String, Object> parameter : composition.parameters().entrySet()) {
            settings = settings.with(PARAMETER, Map.entry(parameter.getKey(), Parameter.format(parameter.getValue())));
        }
        return settings;
    }

    static Fusion method(Settings settings, Plugins plugins) {
        Fusion method = withParts(settings, plugins);
        List<String> preceding = settings.all(PRECEDED_BY);
        for (int i = preceding.size() - 1; i >= 0; i--) {
            method = method.precededBy(plugins.find(Remapper.class, preceding.get(i)));
        }
        return withParameters(method, settings);
    }

    static Fusion withParameters(Fusion method, Settings settings) {
        Fusion changed = method;
        for (Map.Entry<String, String> parameter : settings.all(PARAMETER)) {
            changed = changed.with(parameter.getKey(), parameter.getValue());
        }
        return changed;
    }

    private static Fusion withParts(Settings settings, Plugins plugins) {
        Supplier<Fusion> named = () ->
                settings.get(METHOD).map(name -> Fusion.method(name, plugins)).orElseGet(Fusion::standard);
        if (Stream.of(REMAPPER, METRIC, BLENDER, PYRAMID, FINISHER).noneMatch(settings::has)) {
            return named.get();
        }
        Fusion.Builder method =
                settings.choosesMethod() && !settings.has(METHOD) ? Fusion.builder() : named.get().toBuilder();
        settings.all(REMAPPER).forEach(method::remapper);
        settings.all(METRIC).forEach(metric -> method.metric(metric.getKey(), metric.getValue()));
        settings.all(BLENDER).forEach(method::blender);
        settings.all(PYRAMID).forEach(method::pyramid);
        settings.all(FINISHER).forEach(method::finisher);
        return method.plugins(plugins).build();
    }
}
