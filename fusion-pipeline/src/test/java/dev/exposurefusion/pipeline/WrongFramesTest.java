package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that cannot give a right picture. */
class WrongFramesTest {
    private static Image tiles(int seed) {
        return Pictures.draw(
                240,
                160,
                3,
                (c, x, y) -> 0.1
                        + 0.6 * Pictures.noise(seed, x / (13 + 4 * seed), y / (13 + 4 * seed))
                        + 0.2 * Pictures.noise(seed, x / (3 + 2 * seed), y / (3 + 2 * seed)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 5})
    void anotherSceneIsRefusedUnlessNothingIsAligned(int place) {
        List<Image> frames = new ArrayList<>(FocusStacks.of(tiles(0), 5, 1));
        frames.add(place, tiles(1));
        Inputs inputs = Inputs.images(frames);
        for (Runnable job : List.<Runnable>of(
                () -> Pipeline.focusStack().fuse(inputs),
                () -> Pipeline.standard().fuse(inputs),
                () -> Pipeline.standard().merge(inputs))) {
            assertThatThrownBy(job::run)
                    .hasMessageContaining("different scene")
                    .isInstanceOfSatisfying(
                            InvalidInputException.class,
                            refusal -> assertThat(refusal.frame()).hasValue(place));
        }
        assertThat(Pipeline.focusStack().align(false).fuse(inputs).image().width())
                .isEqualTo(240);
        assertThat(Pipeline.standard().align(false).fuse(inputs).image().width())
                .isEqualTo(240);
    }

    @Test
    void exposuresThatThePixelsContradictAreRefused() {
        Inputs room = Inputs.images(Pictures.room(96, 64, 0.25, 1, 4));
        assertThat(Pipeline.standard().stops(-2, 0, 2).merge(room).report().warnings())
                .isEmpty();
        assertThatThrownBy(() -> Pipeline.standard().stops(2, 0, -2).merge(room))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("contradict");
    }
}
