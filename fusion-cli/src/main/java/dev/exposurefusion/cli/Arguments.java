package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user typed, checked and turned into the library's settings. A wrong value is a ConfigurationException. */
final class Arguments {
    private final ParseResult parsed;
    private final String seeHelp;

    private Arguments(ParseResult parsed, String seeHelp) {
        this.parsed = parsed;
        this.seeHelp = seeHelp;
    }

    static Arguments parse(@Nullable Command command, List<String> words) {
        String seeHelp = "See 'fusion " + (command == null ? "" : command.word() + " ") + "--help'";
        try {
            // A file's name may start with @.
            CommandLine parser = new CommandLine(syntax(command)).setExpandAtFiles(false);
            return new Arguments(parser.parseArgs(words.toArray(new String[0])), seeHelp);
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
        CommandSpec syntax = CommandSpec.create();
        for (Option option : command == null ? Option.EVERYWHERE : command.options()) {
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
        if (!has(option)) {
            throw wrongUsage("'" + option.usage() + "' is missing");
        }
        return toPath(all(option).get(0));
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
        if (operands().isEmpty()) {
            throw wrongUsage("no input was given; give " + what);
        }
        List<Path> inputs = new ArrayList<>();
        for (String operand : operands()) {
            inputs.add(toPath(operand));
        }
        return inputs;
    }

    Path onlyInput(String what) {
        List<Path> inputs = inputs(what);
        if (inputs.size() > 1) {
            throw wrongUsage(inputs.size() + " inputs were given; give " + what);
        }
        return inputs.get(0);
    }

    Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String setting : all(Option.PARAMETER)) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw wrongUsage("-p takes NAME=VALUE, not '" + setting + "'");
            }
            parameters.put(setting.substring(0, equals).strip(), setting.substring(equals + 1));
        }
        return parameters;
    }

    /** Returns the frames that the operands stand for, and says which earlier results are left out. */
    Inputs bracket(Terminal terminal) {
        Inputs frames = Inputs.files(inputs("the frames of a bracket, or their folder"), has(Option.PREFER_RAW));
        frames.passedOver().forEach(result -> terminal.info(result + ": passed over, as it is an earlier result"));
        return frames;
    }

    /** Returns the pipeline with all that was set but the method. */
    Pipeline pipeline() {
        return applyTo(Pipeline.standard());
    }

    Pipeline applyTo(Pipeline start) {
        Pipeline pipeline = start.align(!has(Option.NO_ALIGN))
                .crop(has(Option.CROP))
                .preferRaw(has(Option.PREFER_RAW))
                .reading(readOptions())
                .writing(writeOptions())
                .execution(execution());
        pipeline =
                either(Option.DEGHOST, Option.NO_DEGHOST).map(pipeline::deghost).orElse(pipeline);
        pipeline = either(Option.WRAP, Option.NO_WRAP).map(pipeline::wrap).orElse(pipeline);
        if (has(Option.HEADROOM) && !has(Option.HDR)) {
            throw wrongUsage("--headroom is for the gain map; add --hdr");
        }
        pipeline = pipeline.hdr(has(Option.HDR));
        pipeline = has(Option.HEADROOM) ? pipeline.headroom(positive(Option.HEADROOM)) : pipeline;
        pipeline = has(Option.STOPS) ? pipeline.stops(stops()) : pipeline;
        pipeline = path(Option.SAVE_ALIGNED).map(pipeline::saveAligned).orElse(pipeline);
        return path(Option.SAVE_WEIGHTS).map(pipeline::saveWeights).orElse(pipeline);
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
        if (has(Option.WHITE_LEVEL)) {
            options = options.withWhiteLevel(positive(Option.WHITE_LEVEL));
        }
        return reference().isPresent() ? options.withReference(reference().getAsInt() - 1) : options;
    }

    WriteOptions writeOptions() {
        WriteOptions options =
                WriteOptions.defaults().withExecution(execution()).withStrip(has(Option.STRIP));
        options = options.withQuality(integer(Option.QUALITY, 1, 100).orElse(options.quality()));
        if (!has(Option.DEPTH)) {
            return options;
        }
        for (SampleType type : SampleType.values()) {
            if (all(Option.DEPTH).contains(String.valueOf(type.bits()))) {
                return options.withDepth(type);
            }
        }
        throw wrongValue(Option.DEPTH, "8, 16 or 32");
    }

    ConfigurationException wrongValue(Option option, String allowed) {
        return new ConfigurationException(option.longName() + " must be " + allowed + ", not '"
                + all(option).get(0) + "'");
    }

    ConfigurationException wrongUsage(String problem) {
        return new ConfigurationException(problem + ". " + seeHelp);
    }

    static Path toPath(String text) {
        if (text.isEmpty()) {
            throw new ConfigurationException("a file's name is empty");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new ImageFileException(text, "this name cannot be used here: " + e.getReason(), e);
        }
    }

    private double[] stops() {
        Parameter<Double> stop = Parameter.number("stop", 0, -100, 100, "");
        try {
            return Arrays.stream(all(Option.STOPS).get(0).split(",", -1))
                    .mapToDouble(stop::parse)
                    .toArray();
        } catch (ConfigurationException e) {
            throw wrongValue(Option.STOPS, "numbers with commas between them, such as -2,0,2 or -1/3,1.5");
        }
    }

    private Optional<Boolean> either(Option on, Option off) {
        if (has(on) && has(off)) {
            throw wrongUsage("give " + on.longName() + " or " + off.longName() + ", not both");
        }
        return has(on) || has(off) ? Optional.of(has(on)) : Optional.empty();
    }

    private OptionalInt reference() {
        return integer(Option.REFERENCE, 1, Integer.MAX_VALUE);
    }

    double positive(Option option) {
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
