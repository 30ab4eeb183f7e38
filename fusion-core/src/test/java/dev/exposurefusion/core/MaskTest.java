package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskTest {
    private static final List<Image> ROOM = Pictures.room(150, 120, 0.25, 1, 4);

    @ParameterizedTest
    @ValueSource(strings = {"mertens", "gaussian", "bilateral", "eef", "structure"})
    void whatLiesUnderAMaskDoesNotMatter(String method) {
        Fusion fusion = Fusion.method(method);
        Image overBlack = fusion.fuse(ROOM.get(0), holed(ROOM.get(1), 0, 30, 0), ROOM.get(2));
        Image overWhite = fusion.fuse(ROOM.get(0), holed(ROOM.get(1), 0, 30, 1), ROOM.get(2));
        assertThat(overBlack.hasSameSamples(overWhite)).isTrue();
        assertThat(overBlack.mask()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mertens", "gaussian", "bilateral", "structure"})
    void aHoleLeavesNoFringe(String method) {
        Image frame = ROOM.get(1);
        assertThat(Pictures.largestDifference(Fusion.method(method).fuse(frame, holed(frame, 40, 70, 0)), frame))
                .isLessThan(1.5 / 255);
    }

    @Test
    void aTransparentPixelHasNoWeight() {
        List<Image> weights = Fusion.method("mertens").weights(List.of(ROOM.get(0), holed(ROOM.get(2), 0, 30, 0.5)));
        assertThat(Pictures.samples(weights.get(1).crop(0, 0, 30, 120)).getMax())
                .isZero();
        assertThat(Pictures.samples(weights.get(1).crop(31, 0, 10, 120)).getAverage())
                .isGreaterThan(0.8);
    }

    @Test
    void theResultsMaskIsTheUnion() {
        Image fused = Fusion.standard().fuse(holed(ROOM.get(0), 0, 30, 0), holed(ROOM.get(1), 20, 50, 0));
        assertThat(fused.mask()
                        .orElseThrow()
                        .hasSameSamples(holed(ROOM.get(0), 20, 30, 0).mask().orElseThrow()))
                .isTrue();
    }

    private static Image holed(Image frame, int from, int to, double hidden) {
        return Pictures.draw(
                        150,
                        120,
                        3,
                        SampleType.UINT8,
                        (c, x, y) -> x >= from && x < to ? hidden : frame.sample(c, x, y))
                .withMask(Pictures.draw(150, 120, 1, SampleType.UINT8, (c, x, y) -> x >= from && x < to ? 0 : 1));
    }
}
