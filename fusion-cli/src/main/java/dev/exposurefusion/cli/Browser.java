package dev.exposurefusion.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Opens the user's browser through the system's own command, for {@code java.awt.Desktop} refuses a headless process. */
final class Browser {
    /** A command that fails does so at once. One that works may stay as long as the browser does. */
    private static final long PATIENCE_SECONDS = 3;

    private Browser() {}

    /** Other users can read a command line, so the browser gets a file that only this user can read, and that leads to the address. */
    static boolean open(URI address) throws InterruptedException {
        try {
            Path link = Files.createTempFile("fusion-editor", ".html");
            link.toFile().deleteOnExit();
            Files.writeString(
                    link,
                    "<!doctype html><meta http-equiv=refresh content=\"0;url=" + address
                            + "\"><title>Exposure Fusion</title><a href=\"" + address + "\">Open the editor</a>");
            String system = System.getProperty("os.name");
            String page = link.toUri().toString();
            List<String> command = system.startsWith("Windows")
                    ? List.of("rundll32", "url.dll,FileProtocolHandler", page)
                    : List.of(system.startsWith("Mac") ? "open" : "xdg-open", page);
            Process process = new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            return !process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
