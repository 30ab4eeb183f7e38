package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.MethodChoices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import dev.exposurefusion.pipeline.internal.shared.SettingsText;
import dev.exposurefusion.singleimage.ToneMapping;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Turns a verb, its saved settings and its options into a pipeline. Options win over the saved, and those over the verb's own. */
final class JobSettings {
    private final Arguments arguments;
    private final Choices saved;
    private final Choices given;

    JobSettings(Arguments arguments) {
        this(arguments, arguments.path(Option.SETTINGS).map(Settings::read));
    }

    JobSettings(Arguments arguments, Optional<Settings> file) {
        this.arguments = arguments;
        this.given = arguments.choices();
        Choices all =
                file.map(settings -> SettingsText.parse(settings.toString())).orElse(Choices.NONE);
        boolean otherMethod =
                given.has(Setting.METHOD) && !given.get(Setting.METHOD).equals(all.get(Setting.METHOD));
        this.saved = otherMethod ? all.without(setting -> setting.topic() == Setting.Topic.METHOD) : all;
    }

    /** Tells whether a method or a part was named. */
    boolean namesMethod() {
        return saved.overriddenBy(given).values().keySet().stream()
                .anyMatch(setting -> MethodChoices.belongs(setting) && setting != Setting.PARAMETER);
    }

    Fusion method(Plugins plugins) {
        Choices parts = saved.overriddenBy(given).without(Setting.PARAMETER::equals);
        Optional<String> usual = arguments.command().usualMethod();
        if (!MethodChoices.makeAMethod(parts) && usual.isPresent()) {
            parts = parts.with(Setting.METHOD, usual.get());
        }
        Fusion method = MethodChoices.method(parts, plugins);
        if (arguments.command().input() == InputKind.RADIANCE && !method.takesRadiance()) {
            method = ToneMapping.through(method);
        }
        Map<String, String> parameters = saved.parameters();
        if (given.has(Setting.BLENDER) || given.has(Setting.PYRAMID)) {
            // A part that is replaced takes its parameters with it.
            parameters
                    .keySet()
                    .retainAll(method.parameters().stream().map(Parameter::name).toList());
        }
        parameters.putAll(given.parameters());
        return MethodChoices.withParameters(method, parameters);
    }

    Pipeline pipeline(Plugins plugins) {
        Choices steps = saved.overriddenBy(given).without(MethodChoices::belongs);
        if (given.has(Setting.HEADROOM) && !steps.isOn(Setting.HDR)) {
            throw arguments.wrongUsage("--headroom is for the gain map; add --hdr");
        }
        steps = arguments.command().input() == InputKind.FOCUS_STACK ? steps.with(Setting.STACK, true) : steps;
        Pipeline pipeline = Pipeline.standard()
                .preferRaw(arguments.has(Option.PREFER_RAW))
                .reading(arguments.readOptions())
                .writing(writeOptions())
                .execution(arguments.execution())
                .settings(Settings.parse(SettingsText.of(steps)))
                .method(method(plugins));
        pipeline =
                arguments.path(Option.SAVE_ALIGNED).map(pipeline::saveAligned).orElse(pipeline);
        return arguments.path(Option.SAVE_WEIGHTS).map(pipeline::saveWeights).orElse(pipeline);
    }

    Batch batch(Pipeline pipeline) {
        Batch batch = pipeline.batch()
                .force(arguments.has(Option.FORCE))
                .recursive(arguments.has(Option.RECURSIVE))
                .match(arguments.has(Option.MATCH));
        if (arguments.has(Option.GROUPS) && arguments.has(Option.COUNT)) {
            throw arguments.wrongUsage("--groups and --count each say what the brackets are; give one");
        }
        batch = arguments.path(Option.GROUPS).map(batch::groups).orElse(batch);
        OptionalInt count =
                arguments.integer(Option.COUNT, 1, arguments.readOptions().maxFrames());
        if (count.isPresent()) {
            int reference = saved.overriddenBy(given)
                    .get(Setting.REFERENCE)
                    .map(Integer::parseInt)
                    .orElse(1);
            if (reference > count.getAsInt()) {
                throw new ConfigurationException(
                        "--reference must be at most the --count of " + count.getAsInt() + ", not '" + reference + "'");
            }
            batch = batch.finder(BracketFinder.byCount(count.getAsInt()));
        }
        return arguments.format().map(batch::format).orElse(batch);
    }

    /** A depth that is typed is insisted on. A saved one gives way to what the format can hold. */
    private WriteOptions writeOptions() {
        WriteOptions options = arguments.writeOptions();
        return given.depth().map(options::withDepth).orElse(options);
    }
}
