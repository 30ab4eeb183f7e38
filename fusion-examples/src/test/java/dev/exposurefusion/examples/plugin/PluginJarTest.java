package dev.exposurefusion.examples.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.cli.demo.DemoBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin's jar, given to a command that does not have this module on its class path. */
class PluginJarTest {
    private static final Path TARGET = Path.of(System.getProperty("fusion.root"), "fusion-examples", "target");

    @TempDir
    Path temp;

    @Test
    void isListedAndFusesEvenBesideABrokenJar() throws Exception {
        Path jars = Files.createDirectory(temp.resolve("jars"));
        try (Stream<Path> built = Files.list(TARGET.resolve("plugins"))) {
            Files.copy(built.findFirst().orElseThrow(), jars.resolve("crisp.jar"));
        }
        Files.write(jars.resolve("broken.jar"), Arrays.copyOf(Files.readAllBytes(jars.resolve("crisp.jar")), 500));
        List<Image> frames = DemoBracket.render(90, Execution.standard());
        for (int i = 0; i < frames.size(); i++) {
            ImageFiles.write(frames.get(i), temp.resolve(i + ".png"));
        }

        assertThat(fusion("methods")).doesNotContain("  crisp ", "  sharpness ");
        assertThat(fusion("methods", "--plugins", "jars"))
                .contains("  crisp ", "  sharpness ", "reach=1", "  mertens", "broken.jar");
        fusion("fuse", ".", "--plugins", "jars", "-m", "crisp", "-p", "reach=2", "--no-align", "-o", "out.png");
        Image expected = Fusion.method("crisp").with("reach", 2).fuse(frames);
        assertThat(ImageFiles.read(temp.resolve("out.png")).hasSameSamples(expected))
                .isTrue();
    }

    private String fusion(String... words) throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).startsWith(TARGET))
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-cp", classPath, "dev.exposurefusion.cli.Main"));
        command.addAll(List.of(words));
        Process process = new ProcessBuilder(command)
                .directory(temp.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
