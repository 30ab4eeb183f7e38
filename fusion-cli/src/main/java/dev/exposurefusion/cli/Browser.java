package dev.exposurefusion.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Opens the user's browser through the system's own command, for {@code java.awt.Desktop} refuses a headless process. */
final class Browser {
    /** A command that fails does so at once. One that works may stay as long as the browser does. */
    private static final long PATIENCE_SECONDS = 3;

    private Browser() {}

    static boolean open(URI address) throws InterruptedException {
        String system = System.getProperty("os.name");
        String page = address.toString();
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", page)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", page);
        try {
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
