package dev.exposurefusion.cli;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.pipeline.Setting;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import picocli.AutoComplete;
import picocli.CommandLine.Model.OptionSpec;

/** {@code completion}: a script that completes commands, options, methods, parameters and files. */
final class CompletionCommand {
    private static final Map<Setting<?>, Class<? extends Plugin>> NAMED_PLUGINS = Map.of(
            Setting.METHOD, FusionMethod.class,
            Setting.REMAPPER, Remapper.class,
            Setting.METRIC, WeightMetric.class,
            Setting.BLENDER, Blender.class,
            Setting.PYRAMID, Pyramid.class,
            Setting.FINISHER, Finisher.class);

    private CompletionCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Plugins plugins = PluginJars.load(arguments, terminal);
        String script =
                AutoComplete.bash("fusion", CommandTree.of(command -> true, option -> completing(option, plugins)));
        terminal.printDocument(script.getBytes(StandardCharsets.UTF_8));
        return Main.DONE;
    }

    private static OptionSpec completing(Option option, Plugins plugins) {
        OptionSpec.Builder builder = option.specification();
        if (option.namesPath()) {
            return builder.type(File.class).auxiliaryTypes(File.class).build();
        }
        Setting<?> setting = option.equals(Option.METHODS) ? Setting.METHOD : option.setting();
        Class<? extends Plugin> kind = setting == null ? null : NAMED_PLUGINS.get(setting);
        List<String> words = kind != null
                ? names(plugins, kind)
                : option.shortName().equals("-p") ? parameters(plugins) : option.choices();
        // The label names a shell variable, which options must not share.
        return words.isEmpty()
                ? builder.build()
                : builder.paramLabel(option.longName().substring(2).toUpperCase(Locale.ROOT))
                        .completionCandidates(words)
                        .build();
    }

    private static List<String> names(Plugins plugins, Class<? extends Plugin> kind) {
        return plugins.all(kind).stream().map(Plugin::name).toList();
    }

    private static List<String> parameters(Plugins plugins) {
        Set<String> names = new TreeSet<>();
        for (FusionMethod method : plugins.all(FusionMethod.class)) {
            try {
                Fusion.method(method, plugins).parameters().forEach(parameter -> names.add(parameter.name() + "="));
            } catch (RuntimeException | LinkageError broken) {
                // 'fusion methods' reports it; a shell's start is no place for that.
            }
        }
        // A plugin chooses these words, and the shell will read them.
        return names.stream().filter(name -> name.matches("[\\w.-]+=")).toList();
    }
}
