package dev.exposurefusion.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The program's commands and options, as picocli parses them, describes them and completes them. */
final class CommandTree {
    private static final int HELP_WIDTH = 100;

    private CommandTree() {}

    /** Options are built only for the commands among these words, because building them all would slow each start. */
    static CommandLine forWords(List<String> words) {
        return of(
                command -> words.contains(command.word()),
                option -> option.specification().build());
    }

    static CommandLine of(Predicate<Command> wanted, Function<Option, OptionSpec> specification) {
        CommandSpec program = spec("COMMAND", Option.EVERYWHERE, specification).name("fusion");
        List<String> overview =
                new ArrayList<>(List.of("Merges differently exposed photographs into one.", "", "Commands:"));
        for (Command command : Command.values()) {
            overview.add(String.format("  %-27s %s", command.synopsis(), command.summary()));
            if (wanted.test(command)) {
                program.addSubcommand(command.word(), spec(command, command.options(), specification));
            }
        }
        program.usageMessage().description(overview.toArray(new String[0]));
        CommandLine parser = parser(program);
        // The overview lists the commands, with their operands.
        parser.getHelpSectionMap()
                .keySet()
                .removeAll(List.of(
                        UsageMessageSpec.SECTION_KEY_COMMAND_LIST, UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING));
        return parser;
    }

    static CommandSpec spec(Command command, List<Option> options, Function<Option, OptionSpec> specification) {
        CommandSpec spec = spec(command.synopsis(), options, specification);
        spec.usageMessage().description(command.summary());
        if (command.takesOperands()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0..*")
                    .arity("0..*")
                    .paramLabel("IN")
                    .type(File[].class)
                    .description("The inputs.")
                    .build());
        }
        return spec;
    }

    /** A file's name may start with @, or be the name of a command. */
    static CommandLine parser(CommandSpec spec) {
        return new CommandLine(spec).setExpandAtFiles(false).setAllowSubcommandsAsOptionParameters(true);
    }

    private static CommandSpec spec(String synopsis, List<Option> options, Function<Option, OptionSpec> specification) {
        CommandSpec spec = CommandSpec.create();
        options.forEach(option -> spec.addOption(specification.apply(option)));
        spec.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(26)
                .sortOptions(false)
                .customSynopsis("fusion " + synopsis + " [OPTIONS]")
                .optionListHeading("%nOptions:%n");
        return spec;
    }
}
