package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Option.*;

import dev.exposurefusion.api.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The commands, and the options that each takes. */
enum Command {
    FUSE("IN... -o OUT", "Fuse a bracket, given as files or as one folder."),
    STACK("IN... -o OUT", "Make one sharp picture of a focus stack."),
    ENHANCE("IN -o OUT", "Brighten one dark or backlit picture."),
    MERGE("IN... -o OUT", "Merge a bracket into a radiance map."),
    TONEMAP("IN -o OUT", "Turn a radiance map (.hdr, .pfm, float TIFF) into a picture."),
    BATCH("DIR -o DIR", "Find the brackets in a folder and fuse each."),
    ENFUSE("IN... -o OUT", "Stand in for enfuse, with its own options."),
    SCORE("IN... --result FILE", "Score a result against its bracket or radiance map."),
    COMPARE("IN... -o DIR", "Show every method side by side, as DIR/index.html."),
    METHODS("[NAME...]", "List the methods, parts and parameters."),
    DEMO("[-o DIR]", "Render a sample bracket and fuse it."),
    COMPLETION("", "Print a completion script for bash and zsh.");

    private final String synopsis;
    private final String summary;

    Command(String synopsis, String summary) {
        this.synopsis = synopsis;
        this.summary = summary;
    }

    static Command named(String word) {
        for (Command command : values()) {
            if (command.word().equals(word)) {
                return command;
            }
        }
        throw new ConfigurationException("unknown command '" + word + "'; the commands are " + names());
    }

    static String names() {
        return Arrays.stream(values()).map(Command::word).collect(Collectors.joining(", "));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String synopsis() {
        return (word() + " " + synopsis).strip();
    }

    String summary() {
        return summary;
    }

    boolean takesOperands() {
        return this != DEMO && this != COMPLETION;
    }

    List<Option> options() {
        List<Option> method = List.of(METHOD, PARAMETER, REMAPPER, METRIC, BLENDER, PYRAMID, FINISHER);
        List<Option> bracket =
                List.of(NO_ALIGN, DEGHOST, NO_DEGHOST, WRAP, NO_WRAP, CROP, REFERENCE, PREFER_RAW, WHITE_LEVEL);
        List<Option> writing = List.of(DEPTH, QUALITY, STRIP);
        List<Option> hdr = List.of(HDR, HEADROOM, STOPS);
        List<Option> extras = List.of(SAVE_WEIGHTS, REPORT);
        List<Option> limits = List.of(MAX_MEGAPIXELS, MAX_FRAMES);
        List<List<Option>> groups = switch (this) {
            case FUSE ->
                List.of(List.of(OUTPUT_FILE), method, bracket, writing, hdr, List.of(SAVE_ALIGNED), extras, limits);
            case MERGE ->
                List.of(List.of(OUTPUT_RADIANCE, STOPS), bracket, List.of(STRIP, SAVE_ALIGNED, REPORT), limits);
            case STACK ->
                List.of(
                        List.of(OUTPUT_FILE),
                        method,
                        List.of(NO_ALIGN, CROP, REFERENCE, PREFER_RAW, WHITE_LEVEL),
                        writing,
                        List.of(SAVE_ALIGNED),
                        extras,
                        limits);
            case ENHANCE, TONEMAP ->
                List.of(
                        List.of(OUTPUT_FILE),
                        method,
                        List.of(NO_ALIGN, WRAP, NO_WRAP, WHITE_LEVEL),
                        writing,
                        this == TONEMAP ? List.of(HDR, HEADROOM) : List.<Option>of(),
                        extras,
                        List.of(MAX_MEGAPIXELS));
            case BATCH ->
                List.of(
                        List.of(OUTPUT_FOLDER, COUNT, FORMAT, FORCE, DRY_RUN, JSON),
                        method,
                        bracket,
                        writing,
                        hdr,
                        limits);
            case SCORE -> List.of(List.of(RESULT, JSON), limits);
            case COMPARE -> List.of(List.of(OUTPUT_FOLDER, Option.METHODS, PARAMETER), bracket, limits);
            case METHODS -> List.of(List.of(JSON));
            case DEMO -> List.of(List.of(OUTPUT_FOLDER, WIDTH), method);
            case COMPLETION, ENFUSE -> List.of();
        };
        List<Option> options = new ArrayList<>();
        for (List<Option> group : groups) {
            options.addAll(group);
        }
        options.addAll(this == ENFUSE ? List.of(Option.VERBOSE, Option.HELP, Option.VERSION) : EVERYWHERE);
        return options;
    }

    int run(Arguments arguments, Terminal terminal) {
        return switch (this) {
            case ENFUSE -> throw new IllegalStateException("enfuse has a syntax of its own");
            case FUSE, STACK, MERGE, ENHANCE, TONEMAP -> new FuseCommand(this, arguments, terminal).run();
            case BATCH -> BatchCommand.run(arguments, terminal);
            case SCORE -> ScoreCommand.run(arguments, terminal);
            case COMPARE -> new CompareCommand(arguments, terminal).run();
            case METHODS -> new MethodsCommand(arguments, terminal).run();
            case DEMO -> DemoCommand.run(arguments, terminal);
            case COMPLETION -> CompletionCommand.run(arguments, terminal);
        };
    }
}
