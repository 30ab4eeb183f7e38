package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.metrics.MefSsim;
import dev.exposurefusion.metrics.Tmqi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
    @TempDir
    Path temp;

    @Test
    void scoresAgainstABracketWhoseFolderHoldsTheResult() throws IOException {
        Cards.write(ROOM, temp);
        Path result = temp.resolve("result.png");
        fusion("fuse", temp, "-o", result, "--strip").succeeds();
        Run run = fusion("score", temp, "--result", result, "--json").succeeds();
        assertThat(run.json().keySet()).containsExactly("mefSsim", "lostDetail");
        assertThat(run.json().get("mefSsim").getAsDouble()).isEqualTo(MefSsim.score(ROOM, ImageFiles.read(result)));
        assertThat(fusion("score", temp, "--result", result).succeeds().out())
                .containsPattern("mefSsim +0\\.9\\d{3}")
                .contains("%");
    }

    @Test
    void scoresAgainstARadianceMap() throws IOException {
        Path map = Cards.radianceMap(temp.resolve("room.pfm"));
        Path result = Cards.write(ROOM, temp).get(1);
        Run run = fusion("score", map, "--result", result, "--json").succeeds();
        assertThat(run.json().keySet()).containsExactly("tmqi", "fidelity", "naturalness");
        assertThat(run.json().get("tmqi").getAsDouble())
                .isEqualTo(Tmqi.score(ImageFiles.read(map), ROOM.get(1)).quality());
    }

    @Test
    void refusesWhatCannotBeScored() throws IOException {
        List<Path> tiny =
                Cards.write(List.of(Pictures.flat(20, 20, 0.2f), Pictures.flat(20, 20, 0.6f)), temp.resolve("tiny"));
        fusion("score", tiny, "--result", tiny.get(0)).fails(1, "44");
        fusion("score", Cards.write(ROOM, temp), "--result", tiny.get(0)).fails(1, "20 x 20", "300 x 200");
    }
}
