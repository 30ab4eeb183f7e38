package dev.exposurefusion.pipeline.internal.shared;

import static dev.exposurefusion.pipeline.internal.shared.Setting.BLENDER;
import static dev.exposurefusion.pipeline.internal.shared.Setting.FINISHER;
import static dev.exposurefusion.pipeline.internal.shared.Setting.METHOD;
import static dev.exposurefusion.pipeline.internal.shared.Setting.METRIC;
import static dev.exposurefusion.pipeline.internal.shared.Setting.PARAMETER;
import static dev.exposurefusion.pipeline.internal.shared.Setting.PRECEDED_BY;
import static dev.exposurefusion.pipeline.internal.shared.Setting.PYRAMID;
import static dev.exposurefusion.pipeline.internal.shared.Setting.REMAPPER;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Composition;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a method into the settings that name it, and those into the method again. */
public final class MethodChoices {
    private static final Map<Class<? extends Part>, Setting> BY_KIND = Map.of(
            Remapper.class,
            REMAPPER,
            WeightMetric.class,
            METRIC,
            Blender.class,
            BLENDER,
            Pyramid.class,
            PYRAMID,
            Finisher.class,
            FINISHER);

    private MethodChoices() {}

    public static boolean belongs(Setting setting) {
        return setting.topic() == Setting.Topic.METHOD || setting == PRECEDED_BY;
    }

    /** Remappers and finishers alone are no method, so they go round the usual one. */
    public static boolean makeAMethod(Choices choices) {
        return Stream.of(METHOD, METRIC, BLENDER, PYRAMID).anyMatch(choices::has);
    }

    public static Choices of(Fusion fusion) {
        Composition composition = fusion.composition();
        Choices choices = composition.method() == null ? Choices.NONE : Choices.NONE.with(METHOD, composition.method());
        for (String remapper : composition.preceding()) {
            choices = choices.with(PRECEDED_BY, remapper);
        }
        for (Recipe.Step part : composition.parts()) {
            Setting kind = Objects.requireNonNull(BY_KIND.get(part.kind()));
            choices = choices.with(
                    kind, kind == METRIC ? part.name() + ":" + Parameter.format(part.exponent()) : part.name());
        }
        for (Map.Entry<String, Object> parameter : composition.parameters().entrySet()) {
            choices = choices.with(PARAMETER, parameter.getKey() + "=" + Parameter.format(parameter.getValue()));
        }
        return choices;
    }

    public static Fusion method(Choices choices, Plugins plugins) {
        Fusion fusion = withParts(choices, plugins);
        List<String> preceding = choices.all(PRECEDED_BY);
        for (int i = preceding.size() - 1; i >= 0; i--) {
            fusion = fusion.precededBy(plugins.find(Remapper.class, preceding.get(i)));
        }
        return withParameters(fusion, choices.parameters());
    }

    public static Fusion withParameters(Fusion method, Map<String, String> parameters) {
        Fusion fusion = method;
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            fusion = fusion.with(parameter.getKey(), parameter.getValue());
        }
        return fusion;
    }

    private static Fusion withParts(Choices choices, Plugins plugins) {
        Supplier<Fusion> named = () ->
                choices.get(METHOD).map(name -> Fusion.method(name, plugins)).orElseGet(Fusion::standard);
        if (BY_KIND.values().stream().noneMatch(choices::has)) {
            return named.get();
        }
        Fusion.Builder method =
                makeAMethod(choices) && !choices.has(METHOD) ? Fusion.builder() : named.get().toBuilder();
        choices.all(REMAPPER).forEach(method::remapper);
        for (String metric : choices.all(METRIC)) {
            String[] words = metric.split(":", 2);
            method.metric(words[0], words.length == 1 ? 1 : Double.parseDouble(words[1]));
        }
        choices.all(BLENDER).forEach(method::blender);
        choices.all(PYRAMID).forEach(method::pyramid);
        choices.all(FINISHER).forEach(method::finisher);
        return method.plugins(plugins).build();
    }
}
