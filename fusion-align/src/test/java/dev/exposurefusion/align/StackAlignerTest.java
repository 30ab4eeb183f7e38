package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Pictures;
import org.junit.jupiter.api.Test;

class StackAlignerTest {
    @Test
    void theStepsBetweenNeighboursAddUp() {
        Scene scene = Scene.textured(1);
        Image reference = scene.shoot(0);
        StackAligner aligner = new StackAligner(reference, Execution.standard());

        aligner.next(scene.shoot(0, Transforms.shift(3, 0)));
        StackAligner.Step last = aligner.next(scene.shoot(0, Transforms.shift(6, 0)));

        assertThat(last.measured()).isTrue();
        assertThat(last.transform().mapX(100, 100)).isCloseTo(106, within(0.1));
        assertThat(Pictures.psnr(last.frame().crop(20, 20, 200, 150), reference.crop(20, 20, 200, 150)))
                .isGreaterThan(35);
    }
}
