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
import dev.exposurefusion.pipeline.Preset;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.singleimage.ToneMapping;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Turns a verb, its saved settings and its options into a pipeline. Options win over the saved, and those over the verb's own. */
final class JobSettings {
    private final Arguments arguments;
    private final Settings saved;
    private final Settings given;

    JobSettings(Arguments arguments) {
        this(arguments, stored(arguments));
    }

    JobSettings(Arguments arguments, Optional<Settings> file) {
        this.arguments = arguments;
        this.given = arguments.settings();
        Settings all = file.orElse(Settings.none());
        boolean otherMethod =
                given.has(Setting.METHOD) && !given.get(Setting.METHOD).equals(all.get(Setting.METHOD));
        this.saved = otherMethod ? all.without(setting -> setting.topic() == Setting.Topic.METHOD) : all;
    }

    /** Reads what the options name in files: the saved settings, the preset over them, and the further outputs. */
    static Optional<Settings> stored(Arguments arguments) {
        Settings saved = arguments.path(Option.SETTINGS).map(Settings::read).orElse(Settings.none());
        Settings presets = arguments
                .text(Option.PRESET)
                .map(name -> Preset.find(name).settings())
                .orElse(Settings.none());
        for (String name : arguments.all(Option.ALSO)) {
            presets = presets.with(Setting.ALSO, Preset.find(name).toString());
        }
        return Optional.of(saved.overriddenBy(presets))
                .filter(all -> !all.given().isEmpty());
    }

    /** Tells whether a method or a part was named. */
    boolean namesMethod() {
        return saved.overriddenBy(given).given().stream()
                .anyMatch(setting -> setting.describesMethod() && !setting.equals(Setting.PARAMETER));
    }

    Fusion method(Plugins plugins) {
        Settings parts = saved.overriddenBy(given).without(Setting.PARAMETER::equals);
        Optional<String> usual = arguments.command().usualMethod();
        if (!parts.choosesMethod() && usual.isPresent()) {
            parts = parts.with(Setting.METHOD, usual.get());
        }
        Fusion method = Pipeline.standard().settings(parts, plugins).method();
        if (arguments.command().input() == InputKind.RADIANCE && !method.takesRadiance()) {
            method = ToneMapping.through(method);
        }
        List<String> known = method.parameters().stream().map(Parameter::name).toList();
        boolean replacesPart = given.has(Setting.BLENDER) || given.has(Setting.PYRAMID);
        for (Map.Entry<String, String> parameter : saved.overriddenBy(given).all(Setting.PARAMETER)) {
            // A part that is replaced takes its saved parameters with it.
            if (!replacesPart
                    || known.contains(parameter.getKey())
                    || given.all(Setting.PARAMETER).contains(parameter)) {
                method = method.with(parameter.getKey(), parameter.getValue());
            }
        }
        return method;
    }

    Pipeline pipeline(Plugins plugins) {
        Settings steps = saved.overriddenBy(given).without(Setting::describesMethod);
        if (given.has(Setting.HEADROOM) && !steps.isOn(Setting.HDR)) {
            throw arguments.wrongUsage("--headroom is for the gain map; add --hdr");
        }
        if (arguments.has(Option.LENS_DATABASE) && !steps.isOn(Setting.LENS) && arguments.command() != Command.EDIT) {
            throw arguments.wrongUsage("--lens-database is for the lens correction; add --lens");
        }
        Pipeline pipeline = Pipeline.standard()
                .preferRaw(arguments.has(Option.PREFER_RAW))
                .overwrite(arguments.has(Option.OVERWRITE))
                .reading(arguments.readOptions())
                .writing(writeOptions())
                .execution(arguments.execution())
                .settings(
                        arguments.command().input() == InputKind.FOCUS_STACK ? steps.with(Setting.STACK, true) : steps)
                .method(method(plugins));
        pipeline =
                arguments.path(Option.SAVE_ALIGNED).map(pipeline::saveAligned).orElse(pipeline);
        pipeline =
                arguments.path(Option.LENS_DATABASE).map(pipeline::lensDatabase).orElse(pipeline);
        return arguments.path(Option.SAVE_WEIGHTS).map(pipeline::saveWeights).orElse(pipeline);
    }

    Batch batch(Pipeline pipeline) {
        Batch batch = pipeline.batch()
                .force(arguments.has(Option.FORCE))
                .overwrite(arguments.has(Option.OVERWRITE))
                .recursive(arguments.has(Option.RECURSIVE))
                .match(arguments.has(Option.MATCH));
        if (arguments.has(Option.GROUPS) && arguments.has(Option.COUNT)) {
            throw arguments.wrongUsage("--groups and --count each say what the brackets are; give one");
        }
        batch = arguments.path(Option.GROUPS).map(batch::groups).orElse(batch);
        OptionalInt count =
                arguments.integer(Option.COUNT, 1, arguments.readOptions().maxFrames());
        if (count.isPresent()) {
            int reference = given.get(Setting.REFERENCE).orElse(1);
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
        return given.get(Setting.DEPTH).map(options::withDepth).orElse(options);
    }
}
