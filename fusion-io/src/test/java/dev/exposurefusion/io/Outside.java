package dev.exposurefusion.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Other programs and the shared photographs. A test that lacks one is skipped. */
final class Outside {
    private Outside() {}

    static Path shared(String path) {
        Path file = Path.of(System.getProperty("fusion.shared", "../../shared"), "data", path);
        assumeTrue(Files.exists(file), file + " is missing");
        return file;
    }

    static byte[] run(Path folder, List<String> command) throws Exception {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            return abort(command.get(0) + " is not installed");
        }
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).as("exit code of %s", command).isZero();
        return output;
    }

    /** Runs a command whose words hold no spaces. */
    static String run(Path folder, String command) throws Exception {
        return new String(run(folder, List.of(command.split(" "))), UTF_8);
    }

    static ProcessBuilder java(String heap, Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    }
}
