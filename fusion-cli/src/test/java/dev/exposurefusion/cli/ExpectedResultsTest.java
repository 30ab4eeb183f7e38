package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The published and reference results, reached through the command. The frames of "small" lie about 0.4 pixels apart,
 * and its reference results were made without alignment.
 */
class ExpectedResultsTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({
        "grandcanal-mertens-stretched, fuse, grandcanal, -m mertens -p stretch=true, 50",
        "grandcanal-eef, fuse, grandcanal, -m eef, 50",
        "small-mertens, fuse, small, --no-align -m mertens, 50",
        "small-naive, fuse, small, --no-align -m naive, 40",
        "small-gaussian, fuse, small, --no-align -m gaussian, 50",
        "small-bilateral, fuse, small, --no-align -m bilateral, 40",
        "small-eef, fuse, small, --no-align -m eef, 50",
        "small-perceptual, fuse, small, --no-align -m perceptual, 50",
        "small-expoblend, fuse, small, --no-align -m expoblend, 40",
        "small-wgif, fuse, small, --no-align -m wgif, 50",
        "small-wgif-detail, fuse, small, --no-align -m wgif-detail, 50",
        "small-sef, enhance, small/2.png, -m sef, 50",
        "small-brighten, enhance, small/2.png, -m brighten, 50",
    })
    void matches(String expected, String command, String input, String options, double decibels) {
        Path out = temp.resolve("out.png");
        fusion(command, Shared.path("data/" + input), List.of(options.split(" ")), "-o", out)
                .succeeds();
        assertThat(Pictures.psnr(ImageFiles.read(out), ImageFiles.read(Shared.path("expected/" + expected + ".png"))))
                .isGreaterThan(decibels);
    }

    @Test
    void scoresMatch() throws IOException {
        List<String> rows = Files.readAllLines(Shared.path("expected/scores.tsv"));
        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Run run = fusion("score", Shared.path(cells[1]), "--result", Shared.path("expected/" + cells[0]), "--json")
                    .succeeds();
            assertThat(run.json().get(cells[2]).getAsDouble())
                    .as(row)
                    .isCloseTo(Double.parseDouble(cells[3]), within(1e-4));
        }
    }

    @Test
    void tonemapReachesItsTargetOnMemorial() {
        Path map = Shared.path("data/hdr/memorial.hdr");
        fusion("tonemap", map, "-o", temp.resolve("out.png")).succeeds();
        Run run = fusion("score", map, "--result", temp.resolve("out.png"), "--json")
                .succeeds();
        assertThat(run.json().get("tmqi").getAsDouble()).isGreaterThan(0.95);
    }
}
