package dev.exposurefusion.align.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Pictures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ProxyProperties {
    @Property(seed = "1", tries = 100)
    void isTheMeanOfTwoRowsOfEachBlock(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 120) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll @IntRange(min = 2, max = 27) int step,
            @ForAll boolean grey) {
        Image frame = Pictures.noise(width, height, 3, SampleType.UINT8, seed);
        Image proxy = Proxies.reduce(frame, step, grey, Execution.standard());
        assertThat(proxy.width()).isEqualTo((width + step - 1) / step);
        assertThat(proxy.height()).isEqualTo((height + step - 1) / step);
        for (int y = 0; y < proxy.height(); y++) {
            int upper = Math.min(y * step + step / 4, height - 1);
            int lower = Math.min(y * step + step - 1 - step / 4, height - 1);
            for (int x = 0; x < proxy.width(); x++) {
                double outer = mean(frame, grey ? 0 : 1, x, step, upper) + mean(frame, grey ? 2 : 1, x, step, lower);
                double green = mean(frame, 1, x, step, upper) + mean(frame, 1, x, step, lower);
                assertThat((double) proxy.sample(grey ? 0 : 1, x, y))
                        .isCloseTo((outer + green) / 4, within(0.501 / 255));
            }
        }
    }

    private static double mean(Image frame, int channel, int block, int step, int y) {
        double sum = 0;
        for (int x = block * step; x < (block + 1) * step; x++) {
            sum += frame.sample(channel, Math.min(x, frame.width() - 1), y);
        }
        return sum / step;
    }
}
