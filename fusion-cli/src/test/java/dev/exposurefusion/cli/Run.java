package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a command did. */
record Run(int code, String out, String err) {
    /** Runs the command in this process. A list among the words stands for its elements. */
    static Run fusion(Object... words) {
        return run(false, words);
    }

    static Run onTerminal(Object... words) {
        return run(true, words);
    }

    /** Runs another program to its end. */
    static Run process(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("out", ".txt");
        Path err = Files.createTempFile("err", ".txt");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
            return new Run(
                    process.exitValue(),
                    new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
                    new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    static List<String> words(Object... words) {
        return Arrays.stream(words)
                .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                .map(Object::toString)
                .toList();
    }

    Run succeeds() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Asserts an error of one or two lines that holds these words, and no stack trace. */
    void fails(int expectedCode, String... named) {
        assertThat(code).as(err).isEqualTo(expectedCode);
        assertThat(err).startsWith("fusion: ").contains(named).doesNotContain("Exception", "\tat ");
        assertThat(err.lines()).hasSizeBetween(1, 2);
        assertThat(out).isEmpty();
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    private static Run run(boolean interactive, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                words(words),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                interactive);
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
