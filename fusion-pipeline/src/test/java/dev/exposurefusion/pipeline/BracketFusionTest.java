package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.align.BracketFusion;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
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
