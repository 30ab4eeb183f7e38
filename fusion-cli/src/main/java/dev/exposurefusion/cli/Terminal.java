package dev.exposurefusion.cli;

import dev.exposurefusion.api.FusionException;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Results on standard output; messages and the progress bar on standard error. Safe to share between threads. */
final class Terminal {
    /** Logback is set up once in a process, and finds the running command's terminal here. */
    private static volatile @Nullable Terminal current;

    private final PrintStream out;
    private final PrintStream err;
    private final AtomicReference<String> lastInfo = new AtomicReference<>("");
    private final boolean interactive;
    private volatile boolean verbose;
    private volatile boolean quiet;

    /** The line at the foot of the screen that is redrawn in place; empty if there is none. */
    private String status = "";

    private Terminal(PrintStream out, PrintStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    static Terminal open(PrintStream out, PrintStream err, boolean interactive) {
        Terminal terminal = new Terminal(out, err, interactive);
        current = terminal;
        return terminal;
    }

    static Terminal current() {
        Terminal terminal = current;
        return terminal == null ? open(System.out, System.err, false) : terminal;
    }

    /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
    @SuppressWarnings("SystemConsoleNull") // Without the launcher, null is the only sign of a pipe.
    static boolean isInteractive() {
        String told = System.getProperty("fusion.terminal");
        return !"dumb".equals(System.getenv("TERM"))
                && (told == null ? System.console() != null : Boolean.parseBoolean(told));
    }

    void setVerbosity(boolean verbose, boolean quiet) {
        this.verbose = verbose;
        this.quiet = quiet && !verbose;
    }

    boolean isVerbose() {
        return verbose;
    }

    boolean isQuiet() {
        return quiet;
    }

    boolean showsProgress() {
        return interactive && !quiet;
    }

    /** Prints a line of the command's result. */
    void print(String line) {
        writeLine(out, printable(line));
    }

    /** Prints a document for another program, byte for byte. */
    synchronized void printDocument(byte[] bytes) {
        setStatus("");
        out.write(bytes, 0, bytes.length);
        if (out.checkError()) {
            throw new FusionException("standard output could not be written; the disk may be full");
        }
    }

    void debug(String message) {
        if (verbose) {
            log(message);
        }
    }

    /** Tells someone who is watching what was done. Scripts get no such chatter. */
    void confirm(String message) {
        if (verbose || showsProgress()) {
            writeLine(err, printable(message));
        }
    }

    /** A part says the same again when it weighs and then fuses, and once is enough. */
    void info(String message) {
        if (!quiet && !message.equals(lastInfo.getAndSet(message))) {
            log(message);
        }
    }

    void warn(String message) {
        info("warning: " + message);
    }

    void error(String message) {
        log(message);
    }

    void error(Throwable failure) {
        error("", failure);
    }

    synchronized void error(String prefix, Throwable failure) {
        log(prefix + Explanation.of(failure));
        Explanation.advice(failure, verbose).ifPresent(advice -> writeLine(err, advice));
        trace(failure);
    }

    synchronized void trace(Throwable failure) {
        if (verbose) {
            setStatus("");
            failure.printStackTrace(err);
        }
    }

    synchronized void setStatus(String line) {
        if (!line.equals(status)) {
            // Spaces rub out the old line; the Windows console may not know escape codes.
            err.print("\r" + line + " ".repeat(Math.max(0, status.length() - line.length()))
                    + (line.isEmpty() ? "\r" : ""));
            err.flush();
            status = line;
        }
    }

    private void log(String message) {
        writeLine(err, "fusion: " + printable(message));
    }

    private synchronized void writeLine(PrintStream stream, String line) {
        String shown = status;
        setStatus("");
        stream.println(line);
        stream.flush();
        setStatus(shown);
    }

    /** A file's name must not break a line or send the terminal a command. */
    private static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                safe.append(c == '\n' ? "\\n" : String.format("\\x%02x", (int) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
