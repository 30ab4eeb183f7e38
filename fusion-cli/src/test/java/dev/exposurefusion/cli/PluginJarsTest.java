package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarsTest {
    @TempDir
    Path jars;

    @TempDir
    Path temp;

    public static class Average implements FusionMethod {
        @Override
        public String name() {
            return "average";
        }

        @Override
        public Recipe recipe() {
            return Recipe.empty().blender("naive");
        }
    }

    public static final class Unfinished implements FusionMethod {
        @Override
        public String name() {
            return "unfinished";
        }

        @Override
        public Recipe recipe() {
            throw new UnsupportedOperationException("not written yet");
        }
    }

    @BeforeEach
    void writeJars() throws IOException {
        register("average.jar", Average.class.getName());
        register("incomplete.jar", "org.example.Missing");
        register("unfinished.jar", Unfinished.class.getName());
        Files.writeString(jars.resolve("corrupt.jar"), "not a zip");
    }

    @Test
    void brokenPluginsAreNamedAndTheOthersListed() {
        Run run = fusion("methods", "--plugins", jars).succeeds();
        assertThat(run.out()).contains("  average", "  mertens");
        assertThat(run.err())
                .contains("corrupt.jar", "incomplete.jar", "org.example.Missing", "'unfinished'")
                .doesNotContain("\tat ", "average.jar");
        assertThat(fusion("methods").out()).doesNotContain("  average");
    }

    @Test
    void aPluginFusesBesideBrokenOnes() throws IOException {
        List<Path> frames = Cards.write(List.of(Pictures.flat(8, 8, 0.2f), Pictures.flat(8, 8, 0.6f)), temp);
        fusion("--plugins", jars, "fuse", frames, "-m", "average", "-o", temp.resolve("out.png"))
                .succeeds();
        assertThat(Pictures.meanLuma(ImageFiles.read(temp.resolve("out.png")))).isCloseTo(0.4, within(0.003));

        Run run = fusion("compare", frames, "--plugins", jars, "-o", temp.resolve("page"));
        assertThat(run.code()).isEqualTo(1);
        assertThat(Files.readString(temp.resolve("page/index.html"))).contains("<b>average");
    }

    @Test
    void aPluginGetsItsOwnLibrariesAndTheProgramsInterfaces() throws Exception {
        List<URL> copies = Stream.of(Gson.class, FusionMethod.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toList();
        try (PluginClassLoader loader = new PluginClassLoader(copies)) {
            assertThat(loader.loadClass(Gson.class.getName()).getClassLoader()).isSameAs(loader);
            assertThat(loader.loadClass(FusionMethod.class.getName())).isSameAs(FusionMethod.class);
        }
    }

    @Test
    void aMissingFolderIsAnError() {
        fusion("methods", "--plugins", temp.resolve("nowhere")).fails(1, "nowhere");
    }

    private void register(String jar, String className) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jars.resolve(jar)))) {
            zip.putNextEntry(new ZipEntry("META-INF/services/" + FusionMethod.class.getName()));
            zip.write(className.getBytes(StandardCharsets.UTF_8));
        }
    }
}
