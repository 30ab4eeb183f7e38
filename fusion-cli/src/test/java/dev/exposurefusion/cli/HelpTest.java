package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HelpTest {
    @ParameterizedTest
    @EnumSource(Command.class)
    void theHelpAndTheManualNameEveryCommandAndOption(Command command) throws IOException {
        List<String> options = command.options().stream()
                .filter(Option::isShown)
                .map(Option::longName)
                .toList();
        assertThat(fusion("--help").succeeds().out()).contains(command.synopsis());
        assertThat(fusion(command.word(), "--help").succeeds().out())
                .contains(options)
                .isEqualTo(fusion("help", command.word()).out());
        assertThat(Files.readString(Cards.ROOT.resolve("docs/command-line.md")))
                .contains("fusion " + command.synopsis())
                .contains(options);
    }

    @Test
    void parametersComeFromTheirDeclarations() {
        String help = fusion("fuse", "-m", "eef", "--help").succeeds().out();
        String listing = fusion("methods", "eef").succeeds().out();
        for (Parameter<?> parameter : Fusion.method("eef").parameters()) {
            assertThat(List.of(help, listing))
                    .allSatisfy(text ->
                            assertThat(text).contains(parameter.toString(), parameter.help(), parameter.range()));
        }
        assertThat(listing).doesNotContain("gaussian");
        assertThat(fusion("tonemap", "--help").succeeds().out()).contains("step=2");
        fusion("methods", "nonesuch").fails(2, "nonesuch");
    }

    @Test
    void methodsAsJson() {
        JsonObject all = fusion("methods", "--json").succeeds().json();
        assertThat(all.get("default").getAsString()).isEqualTo(Fusion.standard().name());
        assertThat(all.getAsJsonArray("methods"))
                .hasSameSizeAs(Plugins.standard().all(FusionMethod.class));
        assertThat(all.getAsJsonArray("metrics"))
                .hasSameSizeAs(Plugins.standard().all(WeightMetric.class));
        assertThat(all.getAsJsonArray("failures")).isEmpty();
        assertThat(fusion("methods", "eef", "--json").json().get("methods").toString())
                .contains("{\"name\":\"beta\",\"type\":\"number\",\"default\":0.3,");
    }

    @Test
    void version() {
        assertThat(fusion("--version").succeeds().out()).containsPattern("^fusion \\d+\\.\\d+\\.\\d+");
    }

    @Test
    void bashCompletesCommandsOptionsMethodsAndFiles(@TempDir Path temp) throws Exception {
        Files.writeString(
                temp.resolve("script"), fusion("completion").succeeds().out());
        assertThat(complete(temp, "to")).containsExactly("tonemap");
        assertThat(complete(temp, "fuse --deg")).containsExactly("--deghost");
        assertThat(complete(temp, "fuse -m mer")).containsExactly("mertens");
        assertThat(complete(temp, "fuse -p bet")).containsExactly("beta=");
        assertThat(complete(temp, "fuse scr")).containsExactly("script");
    }

    private static List<String> complete(Path folder, String typed) throws Exception {
        String script =
                "source ./script; COMP_LINE=\"fusion $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                        + " _complete_fusion; printf '%s\\n' \"${COMPREPLY[@]}\"";
        ProcessBuilder bash = new ProcessBuilder(Cards.program("bash").toString(), "-c", script, "bash", typed);
        return Run.process(bash.directory(folder.toFile()))
                .succeeds()
                .out()
                .lines()
                .map(String::strip)
                .toList();
    }
}
