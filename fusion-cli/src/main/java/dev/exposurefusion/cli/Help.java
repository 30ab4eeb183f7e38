package dev.exposurefusion.cli;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.util.List;
import java.util.stream.Collectors;

/** The text of --help. Methods and parameters are listed from their declarations. */
final class Help {
    private Help() {}

    static void print(Arguments arguments, Terminal terminal) {
        arguments.usage().lines().forEach(terminal::print);
        terminal.print("");
        if (!arguments.hasCommand()) {
            terminal.print("'fusion COMMAND --help' shows a command's options. To see it work, run 'fusion demo'.");
            terminal.print("Exit codes: 0 done, 1 an input or output failed, 2 wrong usage.");
        } else if (arguments.command().takesMethod()) {
            printMethod(arguments, terminal);
        } else {
            terminal.print("Exit codes: 0 done, 1 an input or output failed, 2 wrong usage.");
        }
    }

    /** Prints a line for each parameter: its default, its help and its range. */
    static void printParameters(List<Parameter<?>> parameters, String indent, Terminal terminal) {
        for (Parameter<?> parameter : parameters) {
            terminal.print(String.format(
                    "%s%-18s %s [%s]",
                    indent,
                    parameter.isAutomatic() ? parameter.name() + "=auto" : parameter,
                    parameter.help(),
                    parameter.range()));
        }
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
