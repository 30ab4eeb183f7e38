package dev.exposurefusion.core.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** With a tiny working size, small pictures take the way through the finer levels that a camera's do. */
class FineDetailProperties {
    private static final int WORKING_PIXELS = 150;
    private static final Fusion FINE =
            Fusion.builder().blender(new StructureBlender(WORKING_PIXELS)).build();

    @Property(seed = "5", tries = 60)
    void copiesOfOneFrameComeBackUnchanged(
            @ForAll("scenes") Image scene, @ForAll @IntRange(min = 1, max = 3) int copies) {
        Image fused = FINE.with("denoise", 0).fuse(Collections.nCopies(copies, scene));

        assertThat(Pictures.largestDifference(fused, scene)).isLessThan(1.5 / 255);
    }

    @Property(seed = "6", tries = 40)
    void neitherTheOrderOfTheFramesNorTheThreadsMatter(
            @ForAll("scenes") Image scene, @ForAll @IntRange(min = 2, max = 5) int threads) {
        List<Image> frames = exposures(scene);
        Image fused = FINE.threads(1).fuse(frames);

        assertThat(FINE.threads(threads).fuse(frames).hasSameSamples(fused)).isTrue();
        assertThat(Pictures.largestDifference(FINE.fuse(frames.get(2), frames.get(0), frames.get(1)), fused))
                .isLessThan(2.5 / 255);
    }

    @Property(seed = "7", tries = 40)
    void textureTooFineForTheSolverKeepsTheBestFramesContrast(
            @ForAll @IntRange(min = 30, max = 90) int width,
            @ForAll @IntRange(min = 30, max = 90) int height,
            @ForAll @IntRange(min = 5, max = 20) int percent) {
        List<Image> frames = Pictures.bracket(
                width,
                height,
                (c, x, y) -> 0.1 * (1 + percent / 100.0 * Math.sin(2.0 * x) * Math.sin(1.7 * y)),
                0.1,
                3,
                30);

        Image fused = FINE.with("look", "neutral").with("denoise", 0).fuse(frames);

        assertThat(Pictures.texture(fused) / Pictures.texture(frames.get(1))).isBetween(0.85, 1.15);
    }

    @Provide
    Arbitrary<Image> scenes() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 90),
                        Arbitraries.integers().between(1, 90),
                        Arbitraries.of(1, 3),
                        Arbitraries.longs())
                .as((width, height, channels, seed) -> Pictures.scene(width, height, channels, SampleType.UINT8, seed));
    }

    private static List<Image> exposures(Image scene) {
        return Pictures.bracket(
                scene.width(), scene.height(), (c, x, y) -> Math.pow(Pictures.at(scene, c, x, y), 3), 0.3, 1, 4);
    }
}
