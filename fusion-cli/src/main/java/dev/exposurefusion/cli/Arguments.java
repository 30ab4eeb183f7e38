package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user typed, checked as it is asked for. A wrong value is a ConfigurationException. */
final class Arguments {
    private final @Nullable Command command;
    private final List<Option> options;
    private final ParseResult parsed;
    private final String seeHelp;

    private Arguments(@Nullable Command command, List<Option> options, ParseResult parsed, String seeHelp) {
        this.command = command;
        this.options = options;
        this.parsed = parsed;
        this.seeHelp = seeHelp;
    }

    static Arguments parse(@Nullable Command command, List<String> words) {
        return parse(
                command,
                options(command),
                words,
                "See 'fusion " + (command == null ? "" : command.word() + " ") + "--help'");
    }

    static Arguments parse(@Nullable Command command, List<Option> options, List<String> words, String seeHelp) {
        try {
            // A file's name may start with @.
            CommandLine parser = new CommandLine(syntax(command, options)).setExpandAtFiles(false);
            return new Arguments(command, options, parser.parseArgs(words.toArray(new String[0])), seeHelp);
        } catch (UnmatchedArgumentException e) {
            throw new ConfigurationException((e.isUnknownOption() ? "unknown option '" : "unexpected argument '")
                    + e.getUnmatched().get(0) + "'. " + seeHelp);
        } catch (ParameterException e) {
            String message = String.valueOf(e.getMessage());
            throw new ConfigurationException(
                    Character.toLowerCase(message.charAt(0)) + message.substring(1) + ". " + seeHelp);
        }
    }

    /** Returns the syntax of one command, or of the program without one. */
    static CommandSpec syntax(@Nullable Command command) {
        return syntax(command, options(command));
    }

    private static List<Option> options(@Nullable Command command) {
        return command == null ? Option.EVERYWHERE : command.options();
    }

    private static CommandSpec syntax(@Nullable Command command, List<Option> options) {
        CommandSpec syntax = CommandSpec.create();
        for (Option option : options) {
            syntax.addOption(option.specification().build());
        }
        if (command != null && command.takesOperands()) {
            syntax.addPositional(PositionalParamSpec.builder()
                    .index("0..*")
                    .arity("0..*")
                    .type(String[].class)
                    .hidden(true)
                    .build());
        }
        return syntax;
    }

    Command command() {
        return Objects.requireNonNull(command);
    }

    boolean has(Option option) {
        return parsed.hasMatchedOption(option.longName());
    }

    List<String> all(Option option) {
        return has(option) ? parsed.matchedOption(option.longName()).originalStringValues() : List.of();
    }

    Optional<String> text(Option option) {
        return has(option) ? Optional.of(all(option).get(0)) : Optional.empty();
    }

    Optional<Path> path(Option option) {
        return has(option) ? Optional.of(toPath(all(option).get(0))) : Optional.empty();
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
        return parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).originalStringValues() : List.of();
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
    Choices choices() {
        Choices choices = Choices.NONE;
        for (Option option : options) {
            Setting setting = option.setting();
            if (setting == null || !has(option)) {
                continue;
            }
            if (option.label().isEmpty()) {
                if (choices.has(setting)) {
                    throw wrongUsage("give --" + setting.key() + " or --no-" + setting.key() + ", not both");
                }
                choices = choices.with(setting, !option.longName().startsWith("--no-"));
            } else {
                for (String value : all(option)) {
                    choices = choices.with(setting, value, option.shortName());
                }
            }
        }
        return choices;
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
        return WriteOptions.defaults().withExecution(execution()).withStrip(has(Option.STRIP));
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
        try {
            return Path.of(named(text));
        } catch (InvalidPathException e) {
            throw new ImageFileException(text, "this name cannot be used here: " + e.getReason(), e);
        }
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
