package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A camera pales a colour once one of its channels nears white. */
class BleachingTest {
    @Test
    void aPredictionKeepsTheColourOfWhatIsNotBleached() {
        // Wood, from sunlit on the left, where the bright frame clips it, to shaded. The visitor is bluer than any.
        Pictures.Paint still =
                (c, x, y) -> 0.5 * Math.pow(0.02, x / 320.0) * (1 - 0.3 * c) * (1 + Pictures.noise(1, x / 4, y / 4));
        Pictures.Paint visited =
                (c, x, y) -> x >= 200 && x < 260 && y >= 140 && y < 200 ? 0.17 * (1 - 0.1 * c) : still.at(c, x, y);
        Image truth = bleached(Pictures.bracket(320, 240, visited, 4).get(0));
        List<Image> frames = List.of(
                Pictures.bracket(320, 240, visited, 1).get(0),
                bleached(Pictures.bracket(320, 240, still, 4).get(0)));

        Image mended = Deghoster.standard().reference(0).deghost(frames).get(1);

        assertThat(warmth(mended)).isCloseTo(warmth(truth), within(0.03f));
    }

    private static float warmth(Image image) {
        return image.sample(0, 230, 170) - image.sample(2, 230, 170);
    }

    private static Image bleached(Image frame) {
        return Pictures.draw(
                frame.width(),
                frame.height(),
                3,
                SampleType.UINT8,
                (c, x, y) -> Math.max(frame.sample(c, x, y), 10 * frame.sample(0, x, y) - 9));
    }
}
