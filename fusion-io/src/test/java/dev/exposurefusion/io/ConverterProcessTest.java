package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.RawFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Puts scripts in the converters' place, on the PATH of another JVM, to see how they are started and stopped. */
class ConverterProcessTest {
    @TempDir
    Path folder;

    private String read(String mode, String script) throws Exception {
        Path programs = Files.createDirectories(folder.resolve("bin"));
        Path temporary = Files.createDirectories(folder.resolve("tmp"));
        for (String name : script.isEmpty() ? List.<String>of() : List.of("dcraw_emu", "raw-identify")) {
            Path program = Files.writeString(
                    programs.resolve(name),
                    "#!/bin/sh\necho $$ >'" + folder.resolve("started") + "'\n" + script + "\n");
            assertThat(program.toFile().setExecutable(true)).isTrue();
        }
        Path file = Files.write(folder.resolve("a.dng"), new RawFiles(64, 64, (c, x, y) -> 0.5).shoot(1, 0));
        ProcessBuilder java = Outside.java(
                "-Djava.io.tmpdir=" + (mode.equals("homeless") ? temporary.resolve("gone") : temporary),
                Reader.class,
                mode,
                file);
        java.environment().put("PATH", programs.toString());
        String said = new String(java.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(temporary).isEmptyDirectory();
        return said;
    }

    private void assertEnded() throws IOException {
        assertThat(ProcessHandle.of(Long.parseLong(
                        Files.readString(folder.resolve("started")).strip())))
                .isEmpty();
    }

    @Test
    void aMissingConverterIsNamedWithItsPackage() throws Exception {
        assertThat(read("allowed", "")).contains("dcraw_emu", "libraw-bin");
    }

    @Test
    void noneStartsUnaskedOrForAFileBeyondTheLimits() throws Exception {
        assertThat(read("unasked", "exit 0")).contains("withConverters");
        assertThat(read("small", "exit 0")).contains("limit of");
        assertThat(folder.resolve("started")).doesNotExist();
    }

    @Test
    void aComplaintIsAnErrorWhateverTheExitCode() throws Exception {
        assertThat(read("allowed", "echo 'input: Unexpected end of file' >&2"))
                .contains("a.dng: dcraw_emu could not convert it (Unexpected end of file)");
    }

    @Test
    void theTimeLimitEndsIt() throws Exception {
        assertThat(read("hurried", "exec /bin/sleep 60")).contains("time limit");
        assertEnded();
    }

    @Test
    void cancellingEndsIt() throws Exception {
        assertThat(read("cancelled", "exec /bin/sleep 60")).contains("CancellationException");
        assertEnded();
    }

    @ParameterizedTest
    @CsvSource({
        "kill -TERM $$, stopped from outside",
        "kill -KILL $$, memory",
        "kill -SEGV $$, crashed",
        "exit 127, as it is installed",
        "exit 0, wrote no whole picture"
    })
    void aConvertersOwnFailureIsNotBlamedOnTheFile(String script, String words) throws Exception {
        assertThat(read("allowed", script)).contains(words).doesNotContain("damaged", "truncated", "corrupt");
    }

    @Test
    void aMissingTemporaryFolderIsNamed() throws Exception {
        assertThat(read("homeless", "exit 0"))
                .contains("gone: converters work in this temporary folder")
                .doesNotContain("a.dng");
    }

    @Test
    void aFolderThatTakesNoMoreIsBlamedForAConvertersFailure() throws Exception {
        assertThat(read("allowed", "/bin/ln -s /dev/full probe; exit 1"))
                .contains("temporary folder")
                .doesNotContain("a.dng");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kill -TERM $PPID; exec /bin/sleep 60", "kill -TERM $PPID $$"})
    void aHostThatIsToldToStopLeavesNothingAndBlamesNobody(String script) throws Exception {
        assertThat(read("allowed", script)).doesNotContain("a.dng");
        assertEnded();
    }

    static final class Reader {
        public static void main(String[] arguments) {
            Path file = Path.of(arguments[1]);
            ReadOptions allowed = ReadOptions.defaults().withConverters(true);
            try {
                ImageFiles.read(
                        file,
                        switch (arguments[0]) {
                            case "unasked" -> ReadOptions.defaults();
                            case "small" -> allowed.withMaxPixels(100);
                            case "hurried" -> allowed.withConverterTimeLimit(Duration.ofMillis(500));
                            case "cancelled" ->
                                allowed.withExecution(Execution.standard()
                                        .cancelWhen(() -> file.resolveSibling("started")
                                                        .toFile()
                                                        .length()
                                                > 0));
                            default -> allowed;
                        });
            } catch (ImageFileException | CancellationException e) {
                System.out.println(e);
            }
        }
    }
}
