package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user typed, checked as it is asked for. A wrong value is a ConfigurationException. */
final class Arguments {
    private final @Nullable Command command;
    private final List<Option> options;

    /** What came before the command's name, if it has one, and what came after it. */
    private final List<ParseResult> parsed;

    private final String seeHelp;

    private Arguments(@Nullable Command command, List<Option> options, List<ParseResult> parsed, String seeHelp) {
        this.command = command;
        this.options = options;
        this.parsed = parsed;
        this.seeHelp = seeHelp;
    }

    /** Parses a whole command line. */
    static Arguments parse(List<String> words) {
        ParseResult program = parse(CommandTree.forWords(words), words, Arguments::seeHelp);
        if (!program.hasSubcommand()) {
            return new Arguments(null, Option.EVERYWHERE, List.of(program), seeHelp(program.commandSpec()));
        }
        CommandSpec spec = program.subcommand().commandSpec();
        Command command = Command.valueOf(spec.name().toUpperCase(Locale.ROOT));
        return new Arguments(command, command.options(), List.of(program, program.subcommand()), seeHelp(spec));
    }

    /** Parses the words of one command, which takes only these options. */
    static Arguments parse(Command command, List<Option> options, List<String> words, String seeHelp) {
        CommandLine parser = CommandTree.parser(CommandTree.spec(
                command, options, option -> option.specification().build()));
        return new Arguments(command, options, List.of(parse(parser, words, spec -> seeHelp)), seeHelp);
    }

    private static ParseResult parse(CommandLine parser, List<String> words, Function<CommandSpec, String> seeHelp) {
        try {
            return parser.parseArgs(words.toArray(new String[0]));
        } catch (ParameterException e) {
            CommandSpec spec = e.getCommandLine().getCommandSpec();
            String problem = String.valueOf(e.getMessage());
            if (e instanceof UnmatchedArgumentException unmatched) {
                String word = "'" + unmatched.getUnmatched().get(0) + "'";
                problem = unmatched.isUnknownOption()
                        ? "unknown option " + word
                        : spec.name().equals("fusion")
                                ? "unknown command " + word + "; the commands are " + Command.names()
                                : "unexpected argument " + word;
            }
            throw new ConfigurationException(
                    Character.toLowerCase(problem.charAt(0)) + problem.substring(1) + ". " + seeHelp.apply(spec));
        }
    }

    private static String seeHelp(CommandSpec spec) {
        return "See '" + spec.qualifiedName() + " --help'";
    }

    boolean hasCommand() {
        return command != null;
    }

    Command command() {
        return Objects.requireNonNull(command);
    }

    String usage() {
        return last().commandSpec().commandLine().setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    boolean has(Option option) {
        return parsed.stream().anyMatch(part -> part.hasMatchedOption(option.longName()));
    }

    List<String> all(Option option) {
        return parsed.stream()
                .flatMap(part -> Stream.ofNullable(part.matchedOption(option.longName())))
                .flatMap(matched -> matched.originalStringValues().stream())
                .toList();
    }

    Optional<String> text(Option option) {
        return all(option).stream().findFirst();
    }

    Optional<Path> path(Option option) {
        return text(option).map(Arguments::toPath);
    }

    Path requiredPath(Option option) {
        return toPath(required(option));
    }

    String required(Option option) {
        if (!has(option)) {
            throw wrongUsage("'" + option.usage() + "' is missing");
        }
        return all(option).get(0);
    }

    OptionalInt integer(Option option, int min, int max) {
        if (!has(option)) {
            return OptionalInt.empty();
        }
        String text = all(option).get(0);
        try {
            int value = Integer.parseInt(text.strip());
            if (value >= min && value <= max) {
                return OptionalInt.of(value);
            }
        } catch (NumberFormatException e) {
            // The message below serves for both.
        }
        throw wrongValue(option, "a whole number from " + min + (max == Integer.MAX_VALUE ? " up" : " to " + max));
    }

    List<String> operands() {
        return last().hasMatchedPositional(0) ? last().matchedPositional(0).originalStringValues() : List.of();
    }

    /** Returns the operands, of which there must be at least one. */
    List<Path> inputs(String what) {
        return someOperands(what).stream().map(Arguments::toPath).toList();
    }

    String onlyOperand(String what) {
        if (someOperands(what).size() > 1) {
            throw wrongUsage(operands().size() + " inputs were given; give " + what);
        }
        return operands().get(0);
    }

    private List<String> someOperands(String what) {
        if (operands().isEmpty()) {
            throw wrongUsage("no input was given; give " + what);
        }
        return operands();
    }

    /** Returns the settings that the options give. */
    Settings settings() {
        Settings settings = Settings.none();
        for (Option option : options) {
            Setting<?> setting = option.setting();
            if (setting == null || !has(option)) {
                continue;
            }
            if (option.label().isEmpty()) {
                if (settings.has(setting)) {
                    throw wrongUsage("give --" + setting.key() + " or --no-" + setting.key() + ", not both");
                }
                settings = settings.withText(
                        setting, String.valueOf(!option.longName().startsWith("--no-")), option.longName());
            } else {
                for (String value : all(option)) {
                    settings = settings.withText(setting, value, option.shortName());
                }
            }
        }
        return settings;
    }

    /** Returns the frames that the operands stand for, and says which earlier results are left out. */
    Inputs bracket(Terminal terminal) {
        Inputs frames = Inputs.files(inputs("the frames of a bracket, or their folder"), has(Option.PREFER_RAW));
        frames.passedOver().forEach(result -> terminal.info(result + ": passed over, as it is an earlier result"));
        if (has(Option.PREFER_RAW) && !Files.isDirectory(toPath(operands().get(0)))) {
            terminal.warn("--prefer-raw has no effect here; it is for a folder");
        }
        return frames;
    }

    Execution execution() {
        OptionalInt threads = integer(Option.THREADS, 1, 1024);
        return threads.isPresent() ? Execution.standard().threads(threads.getAsInt()) : Execution.standard();
    }

    ReadOptions readOptions() {
        ReadOptions options = ReadOptions.defaults().withExecution(execution()).withConverters(true);
        options = options.withMaxFrames(
                integer(Option.MAX_FRAMES, 1, Integer.MAX_VALUE).orElse(options.maxFrames()));
        if (has(Option.MAX_MEGAPIXELS)) {
            options = options.withMaxPixels(Math.max(1, Math.round(positive(Option.MAX_MEGAPIXELS) * 1e6)));
        }
        return options;
    }

    WriteOptions writeOptions() {
        return WriteOptions.defaults().withExecution(execution());
    }

    Optional<ImageFormat> format() {
        try {
            return text(Option.FORMAT).map(extension -> ImageFormat.forOutput("result." + extension));
        } catch (ConfigurationException e) {
            throw wrongValue(Option.FORMAT, "jpg, png or tif");
        }
    }

    ConfigurationException wrongValue(Option option, String allowed) {
        return new ConfigurationException(option.longName() + " must be " + allowed + ", not '"
                + all(option).get(0) + "'");
    }

    ConfigurationException wrongUsage(String problem) {
        return new ConfigurationException(problem + ". " + seeHelp);
    }

    static String named(String text) {
        if (text.isEmpty()) {
            throw new ConfigurationException("a file's name is empty");
        }
        return text;
    }

    static Path toPath(String text) {
        return Path.of(named(text));
    }

    private ParseResult last() {
        return parsed.get(parsed.size() - 1);
    }

    private double positive(Option option) {
        try {
            double value = Double.parseDouble(all(option).get(0).replace(',', '.'));
            if (value > 0) {
                return value;
            }
        } catch (NumberFormatException e) {
            // The message below serves for both.
        }
        throw wrongValue(option, "a number above 0");
    }
}
