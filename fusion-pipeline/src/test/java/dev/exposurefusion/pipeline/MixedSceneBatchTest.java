package dev.exposurefusion.pipeline;

import static dev.exposurefusion.pipeline.BatchJob.Status.DONE;
import static dev.exposurefusion.pipeline.BatchJob.Status.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.BracketFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixedSceneBatchTest {
    /** Random tiles of this side, which differ in tone and in layout from those of any other side. */
    private static List<Image> bracket(int side) {
        return Pictures.bracket(
                240, 160, (c, x, y) -> 0.05 + 0.3 * Pictures.noise(side, x / side, y / side), 0.5, 1, 2);
    }

    @Test
    void onlyTheBracketWithAFrameOfAnotherSceneFails(@TempDir Path card, @TempDir Path results) {
        List<Image> mixed = new ArrayList<>(bracket(9));
        mixed.set(2, bracket(17).get(2));
        Uploads.write(bracket(8), card, "a%d.png");
        Uploads.write(mixed, card, "b%d.png");
        Uploads.write(bracket(10), card, "c%d.png");

        BatchReport report =
                Pipeline.standard().batch().finder(BracketFinder.byCount(3)).run(card, results);

        assertThat(report.jobs()).map(BatchJob::status).containsExactly(DONE, FAILED, DONE);
        assertThat(report.jobs().get(1).failure().orElseThrow())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("b3.png shows a different scene");
        assertThat(report.succeeded()).isFalse();
        assertThat(results.toFile().list()).containsExactlyInAnyOrder("a1-fused.png", "c1-fused.png");
    }
}
