package dev.exposurefusion.singleimage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The build gives tests a heap of 2 GB. */
class CameraSizeTest {
    @Test
    void everyMethodFinishesEighteenMegapixels() {
        List<Image> frames = Shared.bracket("data/camera/night-18mp");
        for (String name : List.of("perceptual", "expoblend", "wgif", "wgif-detail", "sef", "brighten")) {
            Fusion method =
                    name.equals("wgif-detail") ? Fusion.method(name).with("solver", "direct") : Fusion.method(name);
            Image result = method.fuse(Set.of("sef", "brighten").contains(name) ? frames.subList(0, 1) : frames);
            assertThat(Pictures.mean(100, 100, (c, x, y) -> result.sample(c, 50 * x, 34 * y)))
                    .as(name)
                    .isBetween(0.05, 0.8);
        }
    }
}
