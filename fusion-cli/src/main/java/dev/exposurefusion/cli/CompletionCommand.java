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
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code completion}: a script that completes commands, options, methods, parameters and files. */
final class CompletionCommand {
    private CompletionCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Plugins plugins = PluginJars.load(arguments, terminal);
        CommandSpec program = Arguments.syntax(null).name("fusion");
        for (Command command : Command.values()) {
            CommandSpec syntax = CommandSpec.create();
            for (Option option : command.options()) {
                syntax.addOption(completing(option, plugins));
            }
            if (command.takesOperands()) {
                PositionalParamSpec.Builder operands =
                        PositionalParamSpec.builder().index("0..*").paramLabel("IN");
                syntax.addPositional(
                        command == Command.METHODS
                                ? operands.completionCandidates(names(plugins, FusionMethod.class))
                                        .build()
                                : operands.type(File[].class).build());
            }
            program.addSubcommand(command.word(), syntax);
        }
        String script = AutoComplete.bash("fusion", new CommandLine(program));
        terminal.printDocument(script.getBytes(StandardCharsets.UTF_8));
        return Main.DONE;
    }

    private static OptionSpec completing(Option option, Plugins plugins) {
        OptionSpec.Builder builder = option.specification();
        if (option.namesPath()) {
            return builder.type(File.class).auxiliaryTypes(File.class).build();
        }
        Setting setting = option.equals(Option.METHODS)
                ? Setting.METHOD
                : option.equals(Option.PARAMETERS) ? Setting.PARAMETER : option.setting();
        List<String> words = setting == null
                ? option.choices()
                : switch (setting) {
                    case METHOD -> names(plugins, FusionMethod.class);
                    case REMAPPER -> names(plugins, Remapper.class);
                    case METRIC -> names(plugins, WeightMetric.class);
                    case BLENDER -> names(plugins, Blender.class);
                    case PYRAMID -> names(plugins, Pyramid.class);
                    case FINISHER -> names(plugins, Finisher.class);
                    case PARAMETER -> parameters(plugins);
                    default -> option.choices();
                };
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
