package dev.exposurefusion.cli;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The text of --help. Methods and parameters are listed from their declarations. */
final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    static void print(@Nullable Command command, Arguments arguments, Terminal terminal) {
        CommandSpec syntax = Arguments.syntax(command);
        syntax.parser().separator(" ");
        syntax.usageMessage()
                .width(WIDTH)
                .longOptionsMaxWidth(26)
                .sortOptions(false)
                .customSynopsis("fusion " + (command == null ? "COMMAND" : command.synopsis()) + " [OPTIONS]")
                .description(command == null ? overview() : new String[] {command.summary()})
                .optionListHeading("%nOptions:%n");
        new CommandLine(syntax)
                .getUsageMessage(CommandLine.Help.Ansi.OFF)
                .lines()
                .forEach(terminal::print);
        terminal.print("");
        if (command == null) {
            terminal.print("'fusion COMMAND --help' shows a command's options. To see it work, run 'fusion demo'.");
            terminal.print("Exit codes: 0 done, 1 an input or output failed, 2 wrong usage.");
        } else if (command.takesMethod()) {
            printMethod(arguments, terminal);
        } else {
            terminal.print("Exit codes: 0 done, 1 an input or output failed, 2 wrong usage.");
        }
    }

    /** Prints a line for each parameter: its default, its help and its range. */
    static void printParameters(List<Parameter<?>> parameters, String indent, Terminal terminal) {
        for (Parameter<?> parameter : parameters) {
            terminal.print(String.format("%s%-18s %s [%s]", indent, parameter, parameter.help(), parameter.range()));
        }
    }

    private static String[] overview() {
        List<String> lines =
                new ArrayList<>(List.of("Merges differently exposed photographs into one.", "", "Commands:"));
        for (Command command : Command.values()) {
            lines.add(String.format("  %-27s %s", command.synopsis(), command.summary()));
        }
        return lines.toArray(new String[0]);
    }

    private static void printMethod(Arguments arguments, Terminal terminal) {
        Plugins plugins = PluginJars.load(arguments, terminal);
        JobSettings settings = new JobSettings(arguments);
        Fusion fusion = settings.method(plugins);
        terminal.print("Methods: "
                + plugins.all(FusionMethod.class).stream().map(Plugin::name).collect(Collectors.joining(", ")));
        terminal.print("");
        terminal.print(
                settings.namesMethod()
                        ? "Parameters of " + fusion.name() + ":"
                        : "Parameters of " + fusion.name() + ", the default (add -m NAME to see another method's):");
        printParameters(fusion.parameters(), "  ", terminal);
    }
}
