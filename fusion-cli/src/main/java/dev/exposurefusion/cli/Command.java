package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Option.COUNT;
import static dev.exposurefusion.cli.Option.DRY_RUN;
import static dev.exposurefusion.cli.Option.FORCE;
import static dev.exposurefusion.cli.Option.FORMAT;
import static dev.exposurefusion.cli.Option.GROUPS;
import static dev.exposurefusion.cli.Option.JSON;
import static dev.exposurefusion.cli.Option.MATCH;
import static dev.exposurefusion.cli.Option.MAX_FRAMES;
import static dev.exposurefusion.cli.Option.MAX_MEGAPIXELS;
import static dev.exposurefusion.cli.Option.OUTPUT_FILE;
import static dev.exposurefusion.cli.Option.OUTPUT_FOLDER;
import static dev.exposurefusion.cli.Option.OUTPUT_RADIANCE;
import static dev.exposurefusion.cli.Option.OVERWRITE;
import static dev.exposurefusion.cli.Option.PARAMETERS;
import static dev.exposurefusion.cli.Option.PREFER_RAW;
import static dev.exposurefusion.cli.Option.RECURSIVE;
import static dev.exposurefusion.cli.Option.REPORT;
import static dev.exposurefusion.cli.Option.RESULT;
import static dev.exposurefusion.cli.Option.SAVE_ALIGNED;
import static dev.exposurefusion.cli.Option.SAVE_SETTINGS;
import static dev.exposurefusion.cli.Option.SAVE_WEIGHTS;
import static dev.exposurefusion.cli.Option.SETTINGS;
import static dev.exposurefusion.cli.Option.WIDTH;
import static dev.exposurefusion.pipeline.Setting.Topic.BRACKET;
import static dev.exposurefusion.pipeline.Setting.Topic.CIRCLE;
import static dev.exposurefusion.pipeline.Setting.Topic.EXPOSURES;
import static dev.exposurefusion.pipeline.Setting.Topic.GAIN_MAP;
import static dev.exposurefusion.pipeline.Setting.Topic.GEOMETRY;
import static dev.exposurefusion.pipeline.Setting.Topic.METADATA;
import static dev.exposurefusion.pipeline.Setting.Topic.METHOD;
import static dev.exposurefusion.pipeline.Setting.Topic.MOVEMENT;
import static dev.exposurefusion.pipeline.Setting.Topic.PICTURE;
import static dev.exposurefusion.pipeline.Setting.Topic.SAMPLES;

import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.singleimage.ToneMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;

/** The verbs, each with all that sets it apart. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum Command {
    FUSE(
            "IN... -o OUT",
            "Fuse a bracket, given as files or as one folder.",
            InputKind.BRACKET,
            "",
            FuseCommand::run,
            List.of(METHOD, SAMPLES, MOVEMENT, CIRCLE, BRACKET, GEOMETRY, PICTURE, GAIN_MAP, EXPOSURES, METADATA),
            List.of(
                    OUTPUT_FILE,
                    Option.PRESET,
                    Option.ALSO,
                    Option.LENS_DATABASE,
                    SETTINGS,
                    SAVE_SETTINGS,
                    PREFER_RAW,
                    OVERWRITE,
                    SAVE_ALIGNED,
                    SAVE_WEIGHTS,
                    REPORT,
                    MAX_MEGAPIXELS,
                    MAX_FRAMES)),
    STACK(
            "IN... -o OUT",
            "Make one sharp picture of a focus stack.",
            InputKind.FOCUS_STACK,
            "focus",
            FuseCommand::run,
            List.of(METHOD, SAMPLES, BRACKET, GEOMETRY, PICTURE, METADATA),
            FUSE.own),
    ENHANCE(
            "IN -o OUT",
            "Brighten one dark or backlit picture.",
            InputKind.ONE_PICTURE,
            "enhance",
            FuseCommand::run,
            List.of(METHOD, SAMPLES, CIRCLE, GEOMETRY, PICTURE, METADATA),
            List.of(
                    OUTPUT_FILE,
                    Option.PRESET,
                    Option.ALSO,
                    Option.LENS_DATABASE,
                    SETTINGS,
                    SAVE_SETTINGS,
                    OVERWRITE,
                    SAVE_WEIGHTS,
                    REPORT,
                    MAX_MEGAPIXELS)),
    MERGE(
            "IN... -o OUT",
            "Merge a bracket into a radiance map.",
            InputKind.BRACKET,
            "",
            FuseCommand::run,
            List.of(SAMPLES, MOVEMENT, CIRCLE, BRACKET, GEOMETRY, EXPOSURES, METADATA),
            List.of(
                    OUTPUT_RADIANCE,
                    Option.LENS_DATABASE,
                    SETTINGS,
                    SAVE_SETTINGS,
                    PREFER_RAW,
                    OVERWRITE,
                    SAVE_ALIGNED,
                    REPORT,
                    MAX_MEGAPIXELS,
                    MAX_FRAMES)),
    TONEMAP(
            "IN -o OUT",
            "Turn a radiance map (.exr, .hdr, .pfm, DNG, float TIFF) into a picture.",
            InputKind.RADIANCE,
            ToneMapping.STANDARD_METHOD,
            FuseCommand::run,
            List.of(METHOD, SAMPLES, CIRCLE, GEOMETRY, PICTURE, GAIN_MAP, METADATA),
            ENHANCE.own),
    BATCH(
            "DIR -o DIR",
            "Find the brackets in a folder and fuse each.",
            InputKind.BRACKET,
            "",
            BatchCommand::run,
            FUSE.topics,
            List.of(
                    OUTPUT_FOLDER,
                    Option.PRESET,
                    Option.ALSO,
                    Option.LENS_DATABASE,
                    RECURSIVE,
                    COUNT,
                    GROUPS,
                    MATCH,
                    FORMAT,
                    FORCE,
                    DRY_RUN,
                    JSON,
                    SETTINGS,
                    SAVE_SETTINGS,
                    PREFER_RAW,
                    OVERWRITE,
                    MAX_MEGAPIXELS,
                    MAX_FRAMES)),
    EDIT(
            "IN... [-o DIR]",
            "Adjust a bracket, or a card of them, in the browser.",
            InputKind.BRACKET,
            "",
            EditCommand::run,
            FUSE.topics,
            List.of(
                    OUTPUT_FOLDER,
                    Option.PORT,
                    Option.NO_BROWSER,
                    Option.PRESET,
                    Option.ALSO,
                    Option.LENS_DATABASE,
                    COUNT,
                    SETTINGS,
                    PREFER_RAW,
                    OVERWRITE,
                    MAX_MEGAPIXELS,
                    MAX_FRAMES)),
    /** It has a syntax of its own, and is started before any option is read. */
    ENFUSE(
            "IN... -o OUT",
            "Stand in for enfuse, with its own options.",
            (arguments, terminal) -> {
                throw arguments.wrongUsage("give enfuse as the first word");
            },
            List.of(),
            List.of()),
    SCORE(
            "IN... --result FILE",
            "Score a result against its bracket or radiance map.",
            ScoreCommand::run,
            List.of(),
            List.of(RESULT, JSON, MAX_MEGAPIXELS, MAX_FRAMES)),
    COMPARE(
            "IN... -o DIR",
            "Show every method side by side, as DIR/index.html.",
            (arguments, terminal) -> new CompareCommand(arguments, terminal).run(),
            List.of(SAMPLES, MOVEMENT, CIRCLE, BRACKET),
            List.of(OUTPUT_FOLDER, Option.METHODS, PARAMETERS, PREFER_RAW, OVERWRITE, MAX_MEGAPIXELS, MAX_FRAMES)),
    METHODS(
            "[NAME...]",
            "List the methods, parts and parameters.",
            (arguments, terminal) -> new MethodsCommand(arguments, terminal).run(),
            List.of(),
            List.of(JSON)),
    DEMO(
            "[-o DIR]",
            "Render a sample bracket and fuse it.",
            DemoCommand::run,
            List.of(METHOD),
            List.of(OUTPUT_FOLDER, WIDTH, OVERWRITE)),
    COMPLETION("", "Print a completion script for bash and zsh.", CompletionCommand::run, List.of(), List.of());

    private final String synopsis;
    private final String summary;
    private final InputKind input;
    private final String method;
    private final ToIntBiFunction<Arguments, Terminal> action;
    private final List<Setting.Topic> topics;
    private final List<Option> own;

    Command(
            String synopsis,
            String summary,
            ToIntBiFunction<Arguments, Terminal> action,
            List<Setting.Topic> topics,
            List<Option> own) {
        this(synopsis, summary, InputKind.BRACKET, "", action, topics, own);
    }

    /** {@code method} is empty for the library's default. Help lists the first of {@code own}, the topics' settings, and the rest. */
    Command(
            String synopsis,
            String summary,
            InputKind input,
            String method,
            ToIntBiFunction<Arguments, Terminal> action,
            List<Setting.Topic> topics,
            List<Option> own) {
        this.synopsis = synopsis;
        this.summary = summary;
        this.input = input;
        this.method = method;
        this.action = action;
        this.topics = topics;
        this.own = own;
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

    InputKind input() {
        return input;
    }

    Optional<String> usualMethod() {
        return Optional.of(method).filter(name -> !name.isEmpty());
    }

    boolean takesOperands() {
        return !synopsis.isEmpty() && !synopsis.startsWith("[-");
    }

    boolean takesMethod() {
        return topics.contains(METHOD);
    }

    List<Option> options() {
        List<Option> options = new ArrayList<>(own);
        for (Setting<?> setting : Setting.all()) {
            if (topics.contains(setting.topic())) {
                options.addAll(options.size() - own.size() + 1, Option.of(setting));
            }
        }
        options.addAll(this == ENFUSE ? List.of(Option.VERBOSE, Option.HELP, Option.VERSION) : Option.EVERYWHERE);
        return options;
    }

    int run(Arguments arguments, Terminal terminal) {
        return action.applyAsInt(arguments, terminal);
    }
}
