package dev.exposurefusion.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;

/**
 * In the C locale, as under cron and in most containers, Java on Linux garbles every file name that is not ASCII, and
 * no setting can change that once it runs. When such a name is in play, the command starts again in a UTF-8 locale.
 */
final class AsciiLocale {
    private static final String UTF_8_LOCALE = "C.UTF-8";

    private AsciiLocale() {}

    /** Returns the exit code of the second process, or nothing if this one is to do the work. */
    static OptionalInt restartIfNeeded(String[] args) {
        if (!"ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
                || UTF_8_LOCALE.equals(System.getenv("LC_ALL"))
                || !meetsGarbledName(args)) {
            return OptionalInt.empty();
        }
        try {
            byte[] commandLine = Files.readAllBytes(Path.of("/proc/self/cmdline"));
            ProcessBuilder again = new ProcessBuilder("/bin/sh", "-c", script(commandLine)).inheritIO();
            again.environment().put("LC_ALL", UTF_8_LOCALE);
            Process process = again.start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                process.destroy();
                process.onExit().join();
            }));
            return OptionalInt.of(process.onExit().join().exitValue());
        } catch (IOException cannotRestart) {
            return OptionalInt.empty();
        }
    }

    /** Writes a command line of NUL-ended words as a script in pure ASCII, which is all that Java can pass on. */
    static String script(byte[] commandLine) {
        StringBuilder script = new StringBuilder("exec '");
        for (int i = 0; i < commandLine.length - 1; i++) {
            byte b = commandLine[i];
            if (b < 0) {
                script.append("'\"$(printf '");
                for (; commandLine[i] < 0; i++) {
                    script.append('\\').append(Integer.toOctalString(commandLine[i] & 0xff));
                }
                i--;
                script.append("')\"'");
            } else {
                script.append(b == 0 ? "' '" : b == '\'' ? "'\\''" : String.valueOf((char) b));
            }
        }
        return script.append('\'').toString();
    }

    private static boolean meetsGarbledName(String[] args) {
        if (isGarbled(System.getProperty("user.dir"))) {
            return true;
        }
        for (String arg : args) {
            if (isGarbled(arg) || holdsGarbledName(Path.of(arg))) {
                return true;
            }
        }
        return false;
    }

    private static boolean holdsGarbledName(Path folder) {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (isGarbled(entry.toString())) {
                    return true;
                }
            }
            return false;
        } catch (IOException | DirectoryIteratorException reportedLater) {
            return false;
        }
    }

    private static boolean isGarbled(String name) {
        return !StandardCharsets.US_ASCII.newEncoder().canEncode(name);
    }
}
