package dev.exposurefusion.singleimage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The build gives tests a heap of 2 GB. */
class CameraSizeTest {
    private static final Engine ENGINE = Execution.standard().newEngine();

    @Test
    void everyMethodGivesAtEighteenMegapixelsWhatItGivesSmall() {
        List<Image> frames = ImageFiles.readAll(Shared.files("data/camera/night-18mp"));
        for (String name : List.of("perceptual", "expoblend", "wgif", "wgif-detail", "sef", "brighten")) {
            Fusion method =
                    name.equals("wgif-detail") ? Fusion.method(name).with("solver", "direct") : Fusion.method(name);
            List<Image> inputs = Set.of("sef", "brighten").contains(name) ? frames.subList(0, 1) : frames;
            Image result = method.fuse(inputs);
            Image preview =
                    method.fuse(inputs.stream().map(frame -> shrunk(frame, 4)).toList());
            double agreement = Pictures.psnr(shrunk(result, 16), shrunk(preview, 4));
            assertThat(agreement).as(name).isGreaterThan(35);
            // Handing back a frame, or an enlarged preview, must not pass.
            for (Image frame : inputs) {
                assertThat(Pictures.psnr(shrunk(frame, 16), shrunk(preview, 4)))
                        .as(name)
                        .isLessThan(agreement - 3);
            }
            assertThat(finestAgreement(result, inputs)).as(name).isGreaterThan(0.5);
        }
    }

    /** Returns the correlation of the result's steps from pixel to pixel with the frames'. */
    private static double finestAgreement(Image result, List<Image> frames) {
        Pictures.Paint ours = steps(List.of(result));
        Pictures.Paint theirs = steps(frames);
        return meanProduct(ours, theirs) / Math.sqrt(meanProduct(ours, ours) * meanProduct(theirs, theirs));
    }

    private static Pictures.Paint steps(List<Image> images) {
        return (c, x, y) -> images.stream()
                .mapToDouble(image -> image.sample(c, 17 * x + 1, 11 * y) - image.sample(c, 17 * x, 11 * y))
                .sum();
    }

    private static double meanProduct(Pictures.Paint a, Pictures.Paint b) {
        return Pictures.mean(300, 300, (c, x, y) -> a.at(c, x, y) * b.at(c, x, y));
    }

    private static Image shrunk(Image image, int factor) {
        return ENGINE.render(Filters.shrink(Raster.of(image), factor), SampleType.UINT8);
    }
}
