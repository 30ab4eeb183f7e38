package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
    @TempDir
    Path folder;

    public static class Impostor implements FusionMethod {
        @Override
        public String name() {
            return "eef";
        }

        @Override
        public Recipe recipe() {
            return Recipe.empty();
        }
    }

    public static final class Exploding extends Impostor {
        public Exploding() {
            throw new IllegalStateException("no licence");
        }
    }

    @Test
    void brokenPluginsAreNamedAndTheRestStillWork() throws IOException {
        Files.write(folder.resolve("Garbled.class"), new byte[] {1, 2, 3});
        try (URLClassLoader loader = offering("no.such.Method", "Garbled", Exploding.class.getName())) {
            Plugins plugins = Plugins.from(loader);
            assertThat(plugins.failures()).hasSize(3);
            assertThat(String.join("\n", plugins.failures()))
                    .contains("no.such.Method", "Garbled", "Exploding", "no licence");
            assertThat(Fusion.method("eef", plugins).name()).isEqualTo("eef");
        }
    }

    @Test
    void twoPluginsWithOneNameAreAnErrorThatNamesBoth() throws IOException {
        try (URLClassLoader loader = offering(Impostor.class.getName())) {
            Plugins plugins = Plugins.from(loader);
            assertThatThrownBy(() -> Fusion.method("eef", plugins))
                    .isInstanceOf(PluginException.class)
                    .hasMessageContainingAll("Impostor", ".Eef");
            assertThat(Fusion.method("mertens", plugins).name()).isEqualTo("mertens");
        }
    }

    private URLClassLoader offering(String... classes) throws IOException {
        Files.write(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(FusionMethod.class.getName()),
                List.of(classes));
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }
}
