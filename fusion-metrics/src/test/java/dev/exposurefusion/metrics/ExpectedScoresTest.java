package dev.exposurefusion.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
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
            assertThat(score(cells[2], cells[1], ImageFiles.read(Shared.path("expected/" + cells[0]))))
                    .as(row)
                    .isCloseTo(Double.parseDouble(cells[3]), within(1e-5));
        }
    }

    private static double score(String name, String against, Image result) {
        return switch (name) {
            case "mefSsim" -> MefSsim.score(ImageFiles.readAll(Shared.files(against)), result);
            case "lostDetail" -> LostDetail.score(ImageFiles.readAll(Shared.files(against)), result);
            case "tmqi" ->
                Tmqi.score(ImageFiles.read(Shared.path(against)), result).quality();
            case "fidelity" ->
                Tmqi.score(ImageFiles.read(Shared.path(against)), result).fidelity();
            case "naturalness" ->
                Tmqi.score(ImageFiles.read(Shared.path(against)), result).naturalness();
            default -> throw new AssertionError(name);
        };
    }
}
