package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.metrics.LostDetail;
import dev.exposurefusion.metrics.MefSsim;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path temp;

    @Test
    void rendersABracketThatNoOneFrameCanStandFor() {
        Run run = fusion("demo", "-o", temp, "--width", 250).succeeds();
        assertThat(run.out())
                .contains(
                        temp.resolve("fused.jpg").toString(),
                        temp.resolve("before-after.jpg").toString());
        List<Image> frames = ImageFiles.readAll(ImageFiles.list(temp.resolve("bracket")));
        Image fused = ImageFiles.read(temp.resolve("fused.jpg"));
        assertThat(frames)
                .hasSize(3)
                .allSatisfy(frame -> assertThat(MefSsim.score(frames, frame)).isLessThan(MefSsim.score(frames, fused)));
        assertThat(LostDetail.score(frames, frames.get(0)))
                .as("the room, in the dark frame")
                .isGreaterThan(0.3);
        assertThat(LostDetail.score(frames, frames.get(2)))
                .as("the view, in the bright frame")
                .isGreaterThan(0.03);
        assertThat(ImageFiles.describe(temp.resolve("before-after.jpg")).width())
                .isGreaterThan(330);

        fusion("fuse", temp.resolve("bracket"), "-o", temp.resolve("again.jpg")).succeeds();
        assertThat(temp.resolve("again.jpg")).hasSameBinaryContentAs(temp.resolve("fused.jpg"));
    }

    @Test
    void isTheSameOnAnyNumberOfThreads() {
        fusion("demo", "-o", temp.resolve("one"), "--width", 50, "--threads", 1).succeeds();
        fusion("demo", "-o", temp.resolve("three"), "--width", 50, "--threads", 3)
                .succeeds();
        assertThat(temp.resolve("one/before-after.jpg")).hasSameBinaryContentAs(temp.resolve("three/before-after.jpg"));
    }
}
