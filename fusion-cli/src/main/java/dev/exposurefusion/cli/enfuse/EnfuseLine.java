package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.Inputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One command line for enfuse. Of an option that is repeated, the last counts. */
public final class EnfuseLine {
    private static final Pattern GEOMETRY =
            Pattern.compile("([0-9]{1,9})[xX]([0-9]{1,9})(?:[+]x?([0-9]{1,9})[+]y?([0-9]{1,9}))?");

    private final ParseResult parsed;

    private EnfuseLine(ParseResult parsed) {
        this.parsed = parsed;
    }

    /** Parses the words, and refuses by name what would change the picture and cannot be done. */
    public static EnfuseLine parse(List<String> words) {
        EnfuseLine line;
        try {
            line = new EnfuseLine(parser().parseArgs(withBareValues(words).toArray(new String[0])));
        } catch (UnmatchedArgumentException e) {
            throw new ConfigurationException(
                    "unknown option '" + e.getUnmatched().get(0) + "'. See 'fusion enfuse --help'");
        } catch (ParameterException e) {
            throw new ConfigurationException(e.getMessage() + ". See 'fusion enfuse --help'");
        }
        line.allowOnly(EnfuseOption.LOAD_MASKS);
        line.allowOnly(EnfuseOption.FALLBACK_PROFILE);
        line.allowOnly(EnfuseOption.ASSOCIATED_ALPHA);
        line.allowOnly(EnfuseOption.COLOUR_SPACE, "identity", "id", "unit", "ciecam", "ciecam02", "jch");
        line.allowOnly(EnfuseOption.LAYER_SELECTOR, "all-layers");
        line.allowOnly(EnfuseOption.WRAP, "horizontal", "none", "open");
        return line;
    }

    /** Returns the text of {@code --help}. */
    public static String help() {
        CommandLine parser = parser();
        parser.getCommandSpec()
                .usageMessage()
                .width(110)
                .longOptionsMaxWidth(40)
                .sortOptions(false)
                .customSynopsis("enfuse [OPTIONS] INPUT...")
                .description(
                        "Exposure Fusion's stand-in for enfuse. An INPUT that starts with @ is a file that lists inputs.")
                .optionListHeading("%nOptions:%n");
        return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** Tells whether only the help is wanted. */
    public boolean asksForHelp() {
        return has(EnfuseOption.HELP);
    }

    /** Tells whether only the version is wanted. */
    public boolean asksForVersion() {
        return has(EnfuseOption.VERSION);
    }

    /** Tells whether only the list of formats is wanted. */
    public boolean asksForFormats() {
        return has(EnfuseOption.FORMATS);
    }

    /** Tells whether each step is to be logged. */
    public boolean isVerbose() {
        return text(EnfuseOption.VERBOSE)
                .filter(level -> !level.matches("[01]"))
                .isPresent();
    }

    /** Returns the inputs, with those that response files list. */
    public Inputs inputs() {
        List<Path> named = ResponseFiles.expand(
                parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).originalStringValues() : List.of());
        List<ImageSource> inputs = named.stream()
                .flatMap(name -> PageChoice.sources(name, readOptions()).stream())
                .toList();
        if (inputs.isEmpty()) {
            throw new ConfigurationException("no input was given. See 'fusion enfuse --help'");
        }
        return named.stream().anyMatch(Files::isDirectory) ? Inputs.files(named) : Inputs.of(inputs);
    }

    /** Returns the picture to write. */
    public Path output() {
        return ResponseFiles.path(text(EnfuseOption.OUTPUT).orElse("a.tif"));
    }

    /** Tells whether a picture is wanted: masks are saved without one, unless it is named. */
    public boolean wantsPicture() {
        return has(EnfuseOption.OUTPUT) || !has(EnfuseOption.SAVE_MASKS);
    }

    /** Returns the names of the masks, if they are to be saved. */
    public Optional<MaskNames> maskNames() {
        return text(EnfuseOption.SAVE_MASKS).map(MaskNames::new);
    }

    /** Returns the method that was named. */
    public Optional<String> method() {
        return text(EnfuseOption.METHOD);
    }

    /** Returns which edges meet. */
    public Wrap wrap() {
        return text(EnfuseOption.WRAP).filter("horizontal"::equalsIgnoreCase).isPresent() ? Wrap.CIRCLE : Wrap.NONE;
    }

    /** Tells whether blending in CIECAM02 was asked for. */
    public boolean asksForCiecam() {
        return isOn(EnfuseOption.CIECAM, EnfuseOption.NO_CIECAM)
                || text(EnfuseOption.COLOUR_SPACE)
                        .filter(space -> space.matches("(?i)ciecam.*|jch"))
                        .isPresent();
    }

    /** Tells whether each pixel goes to one frame. */
    public boolean isHard() {
        return isOn(EnfuseOption.HARD_MASK, EnfuseOption.SOFT_MASK);
    }

    /** Returns how to read. enfuse ignores the orientation tag, and its callers copy that to the result afterwards. */
    public ReadOptions readOptions() {
        ReadOptions options = ReadOptions.defaults().withConverters(true).withUpright(false);
        if (!has(EnfuseOption.CANVAS)) {
            return options;
        }
        Matcher area = GEOMETRY.matcher(text(EnfuseOption.CANVAS).orElseThrow());
        if (!area.matches()) {
            throw wrong(EnfuseOption.CANVAS, "WIDTHxHEIGHT or WIDTHxHEIGHT+X+Y");
        }
        IntUnaryOperator number = group -> area.group(group) == null ? 0 : Integer.parseInt(area.group(group));
        return options.withCanvas(
                new Extent(number.applyAsInt(3), number.applyAsInt(4), number.applyAsInt(1), number.applyAsInt(2)));
    }

    boolean has(EnfuseOption option) {
        return parsed.hasMatchedOption(option.shownName());
    }

    Optional<String> text(EnfuseOption option) {
        return has(option)
                ? parsed.matchedOption(option.shownName()).originalStringValues().stream()
                        .reduce((earlier, later) -> later)
                : Optional.empty();
    }

    /** Returns the parts of a value in lower case; none if the option is absent. */
    List<String> parts(EnfuseOption option) {
        return text(option)
                .map(value -> List.of(
                        value.strip().toLowerCase(Locale.ROOT).split(option.takesSeveral() ? "[:;/]" : "[:;]", -1)))
                .orElse(List.of());
    }

    ConfigurationException wrong(EnfuseOption option, String allowed) {
        return new ConfigurationException(option.shownName() + " must be " + allowed + ", not '"
                + text(option).orElse("") + "'");
    }

    private boolean isOn(EnfuseOption on, EnfuseOption off) {
        List<String> given = parsed.matchedOptions().stream()
                .flatMap(option -> Stream.of(option.names()))
                .toList();
        return given.lastIndexOf(on.shownName()) > given.lastIndexOf(off.shownName());
    }

    private void allowOnly(EnfuseOption option, String... values) {
        if (has(option) && Stream.of(values).noneMatch(text(option).orElse("")::equalsIgnoreCase)) {
            throw new ConfigurationException(option.shownName()
                    + (values.length == 0 ? "" : "=" + text(option).orElse(""))
                    + " would change the picture, and this stand-in for enfuse lacks it; leave it out");
        }
    }

    private static CommandLine parser() {
        CommandSpec syntax = CommandSpec.create();
        for (EnfuseOption option : EnfuseOption.values()) {
            syntax.addOption(option.specification());
        }
        syntax.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .arity("0..*")
                .type(String[].class)
                .hidden(true)
                .build());
        return new CommandLine(syntax)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setAbbreviatedOptionsAllowed(true);
    }

    private static List<String> withBareValues(List<String> words) {
        List<String> all = new ArrayList<>(words);
        for (int i = 0; i < all.size() && !all.get(i).equals("--"); i++) {
            // Callers repeat -v as -vv.
            String word = all.get(i).matches("-v+") ? "-v" : all.get(i);
            for (EnfuseOption option : EnfuseOption.values()) {
                if (option.names().contains(word) && option.bareValue().isPresent()) {
                    all.set(i, option.shownName() + "=" + option.bareValue().get());
                }
            }
        }
        return all;
    }
}
