package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.align.BracketFusion;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.fixtures.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BracketFusionTest {
    private static final List<Image> FRAMES = Pictures.handHeld(160, 120, 1);

    @ParameterizedTest
    @ValueSource(strings = {"structure", "mertens"})
    void itGivesAPipelinesPixels(String method) {
        Image fused = BracketFusion.of(Fusion.method(method)).fuse(FRAMES);

        assertThat(fused.hasSameSamples(Pipeline.standard()
                        .method(method)
                        .fuse(Inputs.images(FRAMES))
                        .image()))
                .isTrue();
        assertThat(fused.hasSameSamples(Fusion.method(method).fuse(FRAMES))).isFalse();
    }

    @Test
    void itGivesAPipelinesPixelsOnLinearFrames() {
        List<Image> linear = linear(FRAMES);
        Image fused = BracketFusion.standard().fuse(linear);

        assertThat(fused.hasSameSamples(
                        Pipeline.standard().fuse(Inputs.images(linear)).image()))
                .isTrue();
        assertThat(LinearLight.isLinear(fused.metadata())).isTrue();
    }

    @Test
    void itKeepsTheMethodsReferenceProgressAndCancellation() {
        List<Double> heard = new ArrayList<>();
        Image fused = BracketFusion.of(Fusion.standard().reference(0).onProgress(heard::add))
                .fuse(FRAMES);

        assertThat(fused.hasSameSamples(Pipeline.standard()
                        .reference(0)
                        .fuse(Inputs.images(FRAMES))
                        .image()))
                .isTrue();
        assertThat(heard).isSorted().endsWith(1.0);
        assertThatThrownBy(() -> BracketFusion.of(Fusion.standard().cancelWhen(() -> true))
                        .fuse(FRAMES))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theDeghosterGivesThePixelsOfAPipelineThatDoesNotAlign() {
        // The thing that moves is clipped in the best exposed frame, so the pipeline chooses another reference.
        List<Image> moving = IntStream.range(0, 3)
                .mapToObj(i -> Pictures.bracket(
                                160,
                                120,
                                (c, x, y) -> Math.abs(x - 40 - 40 * i) < 16 && Math.abs(y - 60) < 30
                                        ? 2 + Pictures.noise(1, (x - 40 * i) / 3, y / 3)
                                        : 0.1 + 0.1 * Pictures.noise(2, x / 4, y / 4),
                                Math.pow(4, i - 1))
                        .get(0))
                .toList();
        Pipeline deghosting = Pipeline.standard().align(false).deghost(true);
        Pipeline.Fused expected = deghosting.fuse(Inputs.images(moving));

        assertThat(expected.report().reference()).isNotEqualTo(Brackets.bestExposed(moving));
        assertThat(Fusion.standard().fuse(Deghoster.standard().deghost(moving)).hasSameSamples(expected.image()))
                .isTrue();
        assertThat(Pictures.psnr(
                        deghosting
                                .deghost(false)
                                .fuse(Inputs.images(Deghoster.standard().deghost(linear(moving))))
                                .image(),
                        deghosting.fuse(Inputs.images(linear(moving))).image()))
                .isGreaterThan(60);
    }

    private static List<Image> linear(List<Image> frames) {
        Metadata profile = Metadata.none()
                .withIccProfile(
                        ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
        return frames.stream()
                .map(frame -> LinearLight.decode(frame, profile, SampleType.UINT16, Execution.standard()))
                .toList();
    }

    @Test
    void itTakesAReferenceAndReportsItsProgress() {
        List<Double> heard = new ArrayList<>();

        Image fused = BracketFusion.standard()
                .reference(0)
                .execution(Execution.standard().onProgress(heard::add))
                .fuse(FRAMES);

        assertThat(fused.hasSameSamples(Pipeline.standard()
                        .reference(0)
                        .fuse(Inputs.images(FRAMES))
                        .image()))
                .isTrue();
        assertThat(heard).isSorted().endsWith(1.0);
        assertThatThrownBy(() -> BracketFusion.standard().reference(3).fuse(FRAMES))
                .hasMessageContaining("from 0 to 2");
    }
}
