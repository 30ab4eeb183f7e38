package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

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
        OptionalInt restarted = AsciiLocale.restartIfNeeded(args);
        System.exit(
                restarted.isPresent()
                        ? restarted.getAsInt()
                        : CtrlC.cancelling(
                                () -> run(List.of(args), System.out, System.err, Terminal.isStandardErrorATerminal())));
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
        List<String> rest = new ArrayList<>(args);
        String name = takeCommandName(rest);
        if ("help".equals(name)) {
            name = takeCommandName(rest);
            rest.add(0, "--help");
        }
        Command command = name == null ? null : Command.named(name);
        if (command == Command.ENFUSE) {
            return EnfuseCommand.run(rest, terminal);
        }
        Arguments arguments = Arguments.parse(command, rest);
        terminal.setVerbosity(arguments.has(Option.VERBOSE), arguments.has(Option.QUIET));
        if (arguments.has(Option.VERSION)) {
            terminal.print("fusion " + Resources.version());
            return DONE;
        }
        if (arguments.has(Option.HELP)) {
            Help.print(command, arguments, terminal);
            return DONE;
        }
        if (command == null) {
            throw new ConfigurationException("give a command: " + Command.names() + ". See 'fusion --help'");
        }
        return command.run(arguments, terminal);
    }

    /** Removes the first word that is not an option, so that options may also come before the command. */
    private static @Nullable String takeCommandName(List<String> args) {
        for (int i = 0; i < args.size(); i++) {
            if (!args.get(i).startsWith("-")) {
                return args.remove(i);
            }
            if (Command.takesValue(args.get(i))) {
                i++;
            }
        }
        return null;
    }
}
