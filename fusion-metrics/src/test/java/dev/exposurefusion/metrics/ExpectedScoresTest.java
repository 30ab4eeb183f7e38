package dev.exposurefusion.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpectedScoresTest {
    @Test
    void everyExpectedScoreIsMatched() throws IOException {
        List<String> rows = Files.readAllLines(Shared.path("expected/scores.tsv"));
        assertThat(rows).hasSizeGreaterThan(9);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            assertThat(score(cells[2], cells[1], Shared.image("expected/" + cells[0])))
                    .as(row)
                    .isCloseTo(Double.parseDouble(cells[3]), within(1e-5));
        }
    }

    private static double score(String name, String against, Image result) {
        return switch (name) {
            case "mefSsim" -> MefSsim.score(Shared.bracket(against), result);
            case "lostDetail" -> LostDetail.score(Shared.bracket(against), result);
            case "tmqi" -> Tmqi.score(Shared.image(against), result).quality();
            case "fidelity" -> Tmqi.score(Shared.image(against), result).fidelity();
            case "naturalness" -> Tmqi.score(Shared.image(against), result).naturalness();
            default -> throw new AssertionError(name);
        };
    }
}
