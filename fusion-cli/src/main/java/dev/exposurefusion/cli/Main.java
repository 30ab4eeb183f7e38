package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** Runs one command and turns whatever goes wrong into a short message and an exit code. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    /** What a shell reports after Ctrl-C. */
    static final int INTERRUPTED = 130;

    private Main() {}

    /** Runs the command and ends the process with its exit code. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Picocli would load these by reflection, and no option needs them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(CtrlC.cancelling(() -> run(List.of(args), System.out, System.err, Terminal.isInteractive())));
    }

    static int run(List<String> args, PrintStream out, PrintStream err, boolean interactive) {
        Terminal terminal = Terminal.open(out, err, interactive);
        try {
            return dispatch(args, terminal);
        } catch (CancellationException e) {
            return INTERRUPTED;
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError e) {
            terminal.error(e);
            return e instanceof ConfigurationException ? WRONG_USAGE : FAILED;
        }
    }

    private static int dispatch(List<String> args, Terminal terminal) {
        // In an ASCII locale Java garbles the name of the working folder, and would then find no file in it.
        Objects.requireNonNull(Path.of(System.getProperty("user.dir")));
        List<String> words = new ArrayList<>(args);
        if (words.indexOf("help") == 0) {
            words.remove(0);
            words.add("--help");
        }
        if (words.indexOf(Command.ENFUSE.word()) == 0) {
            return EnfuseCommand.run(words.subList(1, words.size()), terminal);
        }
        Arguments arguments = Arguments.parse(words);
        terminal.setVerbosity(arguments.has(Option.VERBOSE), arguments.has(Option.QUIET));
        if (arguments.has(Option.VERSION)) {
            terminal.print("fusion " + Resources.version());
            return DONE;
        }
        if (arguments.has(Option.HELP)) {
            Help.print(arguments, terminal);
            return DONE;
        }
        if (!arguments.hasCommand()) {
            throw new ConfigurationException("give a command: " + Command.names() + ". See 'fusion --help'");
        }
        return arguments.command().run(arguments, terminal);
    }
}
