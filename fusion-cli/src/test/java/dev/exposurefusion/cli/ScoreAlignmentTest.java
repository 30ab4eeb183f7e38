package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scoring the result of a hand-held bracket. */
class ScoreAlignmentTest {
    @TempDir
    Path temp;

    private List<Path> frames = List.of();

    private static Image shot(int i) {
        return Pictures.draw(
                300,
                200,
                3,
                (c, x, y) -> (0.1 + 0.8 * Pictures.noise(c, (x + 5 * i) / 8, (y + 3 * i) / 8)) * (0.5 + 0.3 * i));
    }

    @BeforeEach
    void shoot() throws IOException {
        frames = Cards.write(
                IntStream.range(0, 3).mapToObj(ScoreAlignmentTest::shot).toList(), temp);
    }

    private double score(Object... options) {
        Path result = temp.resolve("result.png");
        fusion("fuse", frames, "-m", "mertens", "-o", result, List.of(options)).succeeds();
        return scoreAgainst(frames);
    }

    private double scoreAgainst(Object inputs) {
        return JsonParser.parseString(fusion("score", inputs, "--result", temp.resolve("result.png"), "--json")
                        .succeeds()
                        .out())
                .getAsJsonObject()
                .get("mefSsim")
                .getAsDouble();
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void anyReferenceScoresAsAgainstTheAlignedFrames(int reference) throws IOException {
        Path aligned = temp.resolve("aligned");
        double cropped = score("--reference", reference, "--crop", "--save-aligned", aligned);
        double deserved =
                scoreAgainst(Cards.names(aligned).stream().map(aligned::resolve).toList());
        assertThat(cropped).isCloseTo(deserved, within(0.01));
        assertThat(score("--reference", reference)).isCloseTo(deserved, within(0.01));
    }

    @Test
    void ghostsStillCount() {
        assertThat(score("--no-align")).isLessThan(0.9);
    }

    @Test
    void aResultThatWasResizedIsRefused() {
        Path result = temp.resolve("result.png");
        fusion("fuse", frames, "--size", 150, "-o", result).succeeds();
        fusion("score", frames, "--result", result).fails(1, "150 x 100", "300 x 200");
    }
}
