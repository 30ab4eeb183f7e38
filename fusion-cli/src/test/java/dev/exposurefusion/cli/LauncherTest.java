package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** bin/fusion in a checkout of its own, with a stand-in for Maven that copies the built jar and counts its calls. */
@Tag("jar")
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    @TempDir
    Path temp;

    private Path checkout;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = temp.resolve("my checkout");
        Files.copy(
                Cards.ROOT.resolve("bin/fusion"),
                Files.createDirectories(checkout.resolve("bin")).resolve("fusion"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(Cards.ROOT.resolve("bin/short-runs.options"), checkout.resolve("bin/short-runs.options"));
        source = Files.createFile(Files.createDirectories(checkout.resolve("fusion-core/src/main"))
                .resolve("Source.java"));
        Path tools = Files.createDirectory(temp.resolve("tools"));
        Files.createSymbolicLink(tools.resolve("first"), Path.of("../my checkout/bin/fusion"));
        Files.createSymbolicLink(temp.resolve("fusion"), tools.resolve("first"));
        Files.writeString(tools.resolve("mvn"), """
                #!/bin/sh
                echo "$*" >>calls
                cp "$BUILT" fusion-cli/target/fusion.jar
                if [ -e broken ]; then echo 'a compiler error'; exit 1; fi
                """);
        Files.setPosixFilePermissions(tools.resolve("mvn"), PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void buildsWhenMissingOrStaleAndRunsThroughLinks() throws Exception {
        assertThat(launch("", "--version").succeeds().out()).matches("fusion \\S+\n");
        assertThat(checkout.resolve("fusion-cli/target/fusion.jsa")).exists();

        Cards.write(Cards.ROOM, temp.resolve("a * bracket"));
        // -Xshare:on fails unless the archive fits.
        assertThat(launch("-Xshare:on", "fuse", "a * bracket", "-o", "the result.jpg")
                        .succeeds()
                        .err())
                .isEmpty();
        assertThat(temp.resolve("the result.jpg")).exists();
        launch("", "fuze").fails(2, "fuze");
        assertThat(launch("-Xmx77m -XX:+UseG1GC -XshowSettings:vm", "--version")
                        .succeeds()
                        .err())
                .containsPattern("7\\d\\.\\d+M");
        assertThat(Files.readAllLines(checkout.resolve("calls")))
                .singleElement()
                .asString()
                .contains("-Dquick");

        Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis()));
        launch("", "--version").succeeds();
        assertThat(Files.readAllLines(checkout.resolve("calls"))).hasSize(2);
    }

    @Test
    void aFailedBuildIsShownAndNeverRun() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        for (int attempt = 0; attempt < 2; attempt++) {
            Run run = launch("", "--version");
            assertThat(run.code()).isEqualTo(1);
            assertThat(run.err()).contains("a compiler error", "the build failed");
        }
    }

    private Run launch(String javaOptions, String... words) throws Exception {
        ProcessBuilder launcher =
                new ProcessBuilder(Run.words(temp.resolve("fusion"), List.of(words))).directory(temp.toFile());
        launcher.environment().put("PATH", temp.resolve("tools") + ":" + System.getenv("PATH"));
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
        launcher.environment().put("JAVA_OPTS", javaOptions);
        launcher.environment().put("BUILT", JarTest.BUILT.toString());
        return Run.process(launcher);
    }
}
