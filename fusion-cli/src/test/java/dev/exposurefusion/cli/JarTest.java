package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shaded jar, copied away from the build and run as a process of its own. */
@Tag("jar")
class JarTest {
    static final Path BUILT = Cards.ROOT.resolve("fusion-cli/target/fusion.jar");
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    @TempDir
    Path temp;

    private Path jar;

    @BeforeEach
    void copyJar() throws IOException {
        jar = Files.copy(BUILT, temp.resolve("copy.jar"));
    }

    @Test
    void hasEveryPluginAndNoNativeCode() throws Exception {
        Run run = Run.process(java(List.of(), "methods", "--json")).succeeds();
        assertThat(run.json()).isEqualTo(Run.fusion("methods", "--json").json());
        assertThat(run.err()).isEmpty();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            assertThat(zip.stream()).noneMatch(entry -> entry.getName().matches(".*\\.(so|dll|dylib|jnilib)"));
        }
    }

    @Test
    void readsWebP() throws Exception {
        Path webp = temp.resolve("pixel.webp");
        Run.process(new ProcessBuilder(Run.words(
                        Cards.program("cwebp"),
                        "-lossless",
                        Cards.write(ROOM, temp).get(1),
                        "-o",
                        webp)))
                .succeeds();
        Run.process(java(List.of(), "fuse", webp, "-m", "naive", "-o", "out.png"))
                .succeeds();
        assertThat(ImageFiles.read(temp.resolve("out.png")).hasSameSamples(ROOM.get(1)))
                .isTrue();
    }

    @Test
    void aJobTooLargeForTheHeapSaysWhatItNeeds() throws Exception {
        Cards.write(Collections.nCopies(2, Pictures.flat(3000, 2000, 0.5f)), temp.resolve("in"));
        Run run = Run.process(java(List.of("-Xmx32m"), "fuse", "in", "-o", "out.jpg", "--no-align"));
        run.fails(1, "needs about", "JAVA_OPTS=-Xmx");
        String advice = run.err().replaceAll("(?s).*JAVA_OPTS=(-Xmx\\d+m).*", "$1");
        Run.process(java(List.of(advice), "fuse", "in", "-o", "out.jpg", "--no-align"))
                .succeeds();
    }

    @Test
    void aThousandBracketsFitInASmallHeap() throws Exception {
        writeCard(1000);
        Run.process(java(List.of("-Xmx32m"), "batch", "card", "--count", 2, "-o", "out", "-q", "--threads", 2))
                .succeeds();
        assertThat(Cards.names(temp.resolve("out"))).hasSize(1000);
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aSignalLeavesOnlyWholeFiles() throws Exception {
        writeCard(1000);
        Process process = java(List.of(), "batch", "card", "--count", 2, "-o", "out")
                .redirectError(temp.resolve("err").toFile())
                .start();
        try (BufferedReader lines = process.inputReader()) {
            assertThat(lines.readLine()).startsWith("done");
            // SIGTERM, which Java treats as it does Ctrl-C.
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(143);
        } finally {
            process.destroyForcibly();
        }
        assertThat(Cards.names(temp.resolve("out"))).hasSizeBetween(1, 999).allSatisfy(name -> {
            assertThat(name).endsWith("-fused.png");
            assertThat(ImageFiles.read(temp.resolve("out").resolve(name)).width())
                    .isEqualTo(96);
        });
        assertThat(Files.readString(temp.resolve("err"))).doesNotContain("Exception", "failed");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesOutsideAsciiGetAMessageInTheCLocale() throws Exception {
        Cards.write(ROOM, temp.resolve("in"));
        // The shell makes and removes the names, since this process may be in the C locale too.
        String script = """
                name=$(printf "\\303\\251t\\303\\251 l'\\346\\227\\245 \\$x")
                trap 'rm -rf "$name"* in out' EXIT
                set -e
                mv in/1.png "in/0$name.png"
                if "$1" -jar copy.jar batch in --count 3 -o out; then exit 1; fi
                LC_ALL=C.UTF-8 "$1" -jar copy.jar batch in --count 3 -o out --json
                test -s "out/0$name-fused.png"
                mv in "$name"
                if "$1" -jar copy.jar fuse "$name" -o "$name.jpg"; then exit 1; fi
                jar=$PWD/copy.jar
                if (cd "$name" && "$1" -jar "$jar" fuse . -o a.jpg); then exit 1; fi
                """;
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", script, "sh", JAVA.toString()).directory(temp.toFile());
        shell.environment().put("LC_ALL", "C");
        Run run = Run.process(shell).succeeds();
        assertThat(run.out()).contains("out/0été l'日 $x-fused.png");
        assertThat(run.err().lines().filter(line -> line.contains("LC_ALL=C.UTF-8")))
                .hasSize(3);
    }

    private void writeCard(int brackets) throws IOException {
        List<Path> pair = Cards.write(
                List.of(ROOM.get(1).crop(40, 40, 96, 64), ROOM.get(2).crop(40, 40, 96, 64)), temp);
        Path card = Files.createDirectory(temp.resolve("card"));
        for (int i = 0; i < 2 * brackets; i++) {
            Files.copy(pair.get(i % 2), card.resolve(i + ".png"));
        }
    }

    private ProcessBuilder java(List<String> options, Object... words) {
        return new ProcessBuilder(Run.words(JAVA, options, "-jar", jar, Run.words(words))).directory(temp.toFile());
    }
}
