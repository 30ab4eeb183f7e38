package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thing without detail of its own hides the detail behind it, which other light would not. */
class PlainThingTest {
    @ParameterizedTest
    @CsvSource({"0.6,0", "0.3,0", "0.3,2", "0.03,0", "0.03,2"})
    void itIsRemovedFromAFineTexture(double light, int visited) {
        Pictures.Paint still = (c, x, y) -> 0.1 + 0.1 * Pictures.noise(1, x / 4, y / 4);
        Pictures.Paint visitor = (c, x, y) -> x >= 200 && x < 260 && y >= 140 && y < 200 ? light : still.at(c, x, y);
        List<Image> clean = Pictures.bracket(320, 240, still, 0.5, 1, 2);
        List<Image> frames = new ArrayList<>(clean);
        frames.set(visited, Pictures.bracket(320, 240, visitor, 0.5, 1, 2).get(visited));

        Image mended = Deghoster.standard().reference(1).deghost(frames).get(visited);

        assertThat(Pictures.psnr(
                        mended.crop(200, 140, 60, 60), clean.get(visited).crop(200, 140, 60, 60)))
                .isGreaterThan(30);
    }
}
