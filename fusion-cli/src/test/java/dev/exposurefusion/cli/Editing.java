package dev.exposurefusion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code fusion edit}, running in this process until it is closed. */
final class Editing implements AutoCloseable {
    final URI address;

    private final Thread command;

    Editing(Object... words) throws InterruptedException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        command = new Thread(() -> Main.run(
                Run.words("edit", "--no-browser", Run.words(words)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false));
        command.start();
        while (!out.toString(UTF_8).endsWith("\n")) {
            assertThat(command.isAlive()).as(() -> err.toString(UTF_8)).isTrue();
            Thread.sleep(10);
        }
        address = URI.create(out.toString(UTF_8).strip());
    }

    /** Lets a shell read the line, runs it, and asserts that it writes the exported file anew, without a warning of its options. */
    static void assertWrites(String line, Path exported) throws IOException, InterruptedException {
        byte[] bytes = Files.readAllBytes(exported);
        Files.delete(exported);
        String script = "fusion() { printf '%s\\0' \"$@\"; }; " + line;
        String words = Run.process(new ProcessBuilder(Cards.program("sh").toString(), "-c", script))
                .succeeds()
                .out();
        assertThat(Run.fusion(List.of(words.split("\0"))).succeeds().err()).doesNotContain("no effect");
        assertThat(exported).hasBinaryContent(bytes);
    }

    @Override
    public void close() {
        command.interrupt();
        try {
            command.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
