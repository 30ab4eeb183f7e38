package dev.exposurefusion.cli;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.editor.Editor;
import dev.exposurefusion.editor.EditorOptions;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code edit}: serves the editor's page until Ctrl-C. */
final class EditCommand {
    private static final int LAST_PORT = 65535;

    private EditCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        List<Path> inputs = arguments.inputs("the frames of a bracket, or a folder");
        int port = arguments.integer(Option.PORT, 0, LAST_PORT).orElse(0);
        if (!Files.isDirectory(inputs.get(0))) {
            Stream.of(Option.COUNT, Option.PREFER_RAW)
                    .filter(arguments::has)
                    .forEach(option -> terminal.warn(option.longName() + " has no effect here; it is for a folder"));
        }
        Plugins plugins = PluginJars.load(arguments, terminal);
        JobSettings settings = new JobSettings(arguments);
        Pipeline pipeline = settings.pipeline(plugins);
        EditorOptions options = new EditorOptions(
                inputs,
                arguments.has(Option.PREFER_RAW),
                settings.batch(pipeline),
                arguments.path(Option.OUTPUT_FOLDER),
                // The page may change the depth and the stripping that were typed, so they are only settings here.
                pipeline.writing(arguments.writeOptions()).strip(false).stripPrivate(false),
                arguments.has(Option.OVERWRITE),
                arguments.readOptions(),
                plugins,
                earlier -> earlier.isEmpty() || arguments.has(Option.SETTINGS)
                        ? pipeline.settings()
                        : new JobSettings(arguments, earlier).pipeline(plugins).settings(),
                optionsForFuse(arguments),
                failure -> explain(failure, terminal));
        try (Editor editor = Editor.start(options, port)) {
            terminal.print(editor.address().toString());
            terminal.confirm("The editor is at this address until you press Ctrl-C.");
            if (!arguments.has(Option.NO_BROWSER) && !Browser.open(editor.address())) {
                terminal.warn("no browser could be started; open the address yourself");
            }
            Thread.sleep(Long.MAX_VALUE);
            return Main.DONE;
        } catch (InterruptedException ctrlC) {
            return Main.INTERRUPTED;
        }
    }

    /** Returns the options that are not settings, but without which {@code fuse} would fail or write another file. */
    private static List<String> optionsForFuse(Arguments arguments) {
        List<String> words = new ArrayList<>();
        for (Option option : List.of(Option.MAX_MEGAPIXELS, Option.MAX_FRAMES, Option.PLUGINS, Option.LENS_DATABASE)) {
            for (String value : arguments.all(option)) {
                words.add(option.longName());
                words.add(option.namesPath() ? Path.of(value).toAbsolutePath().toString() : value);
            }
        }
        return words;
    }

    private static String explain(Throwable failure, Terminal terminal) {
        terminal.trace(failure);
        // The page has controls in place of options. Only memory must be given when the command starts.
        return failure instanceof FusionException && !(failure instanceof NotEnoughMemoryException)
                ? Explanation.of(failure)
                : Explanation.withAdvice(failure, terminal.isVerbose());
    }
}
