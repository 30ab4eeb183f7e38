package dev.exposurefusion.cli;

import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A command line of {@code fusion batch}, for a program that runs the jobs elsewhere, as the Spark job does. */
public final class BatchLine {
    /** A cluster has its own ways of these, or lacks them. */
    private static final List<Option> LOCAL =
            List.of(Option.FORCE, Option.DRY_RUN, Option.JSON, Option.RECURSIVE, Option.GROUPS, Option.MATCH);

    private final Arguments arguments;
    private final Optional<Settings> saved;

    private BatchLine(Arguments arguments, Optional<Settings> saved) {
        this.arguments = arguments;
        this.saved = saved;
    }

    /** Reads the words, and the files of settings that they name. */
    public static BatchLine parse(List<String> words) {
        Arguments arguments = arguments(words);
        return new BatchLine(arguments, JobSettings.stored(arguments));
    }

    /** Reads the words on a machine that lacks those files, with what {@link #savedSettings()} gave in their place. */
    public static BatchLine parse(List<String> words, String savedSettings) {
        return new BatchLine(
                arguments(words),
                Optional.of(savedSettings).filter(text -> !text.isEmpty()).map(Settings::parse));
    }

    public String savedSettings() {
        return saved.map(Settings::toString).orElse("");
    }

    public String source() {
        return Arguments.named(arguments.onlyOperand("one folder of pictures"));
    }

    public String target() {
        return Arguments.named(arguments.required(Option.OUTPUT_FOLDER));
    }

    /** Looks the method up in this thread's class loader. */
    public Pipeline pipeline() {
        return new JobSettings(arguments, saved).pipeline(Plugins.standard());
    }

    public Batch batch() {
        return new JobSettings(arguments, saved).batch(pipeline());
    }

    /** Checks the file of {@code --save-settings}, and returns what writes it. */
    public Consumer<BatchReport> settingsWriter() {
        SideFiles files = new SideFiles(arguments, List.of(), List.of());
        return plan -> files.writeSettings(plan::settings);
    }

    private static Arguments arguments(List<String> words) {
        List<Option> options = new ArrayList<>(Command.BATCH.options());
        options.removeAll(LOCAL);
        options.removeAll(Option.EVERYWHERE);
        String names =
                options.stream().filter(Option::isShown).map(Option::longName).collect(Collectors.joining(" "));
        return Arguments.parse(Command.BATCH, options, words, "The options are " + names);
    }
}
