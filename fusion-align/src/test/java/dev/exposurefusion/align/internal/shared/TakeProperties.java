package dev.exposurefusion.align.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TakeProperties {
    @Property(seed = "1", tries = 20)
    void aMaskIsSavedInAShortTextThatKeepsItsShape(@ForAll long seed) {
        Random random = new Random(seed);
        int centreX = random.nextInt(900);
        int centreY = random.nextInt(600);
        double radius = random.nextDouble(1, 400);
        String text = Take.of(
                        2,
                        Pictures.draw(900, 600, 1, (c, x, y) -> Math.hypot(x - centreX, y - centreY) < radius ? 1 : 0))
                .toString();
        assertThat(text).startsWith("3:").hasSizeLessThan(1600);
        Take read = Take.parse(text);
        assertThat(read).hasToString(text);
        for (int i = 0; i < 500; i++) {
            int x = random.nextInt(900);
            int y = random.nextInt(600);
            double beyond = Math.hypot(x - centreX, y - centreY) - radius;
            if (beyond < 0 || beyond > 5) {
                assertThat(read.contains(x, y)).isEqualTo(beyond < 0);
            }
        }
    }

    @Example
    void whatIsNoTakeIsRefused() {
        for (String text : List.of(
                "",
                "2",
                "0:1,1,5,5",
                "2:1,1,5",
                "2:-1,1,5,5",
                "2:1,1,0,5",
                "2:1,1,5,x",
                "2:0,0,2,2:1.2",
                "2:0,0,2,2:1.4",
                "2:0,0,2,2:",
                "2:0,0,2,2:4:4",
                "2:0,0,99999999999,2")) {
            assertThatThrownBy(() -> Take.parse(text), text).isInstanceOf(ConfigurationException.class);
        }
        assertThatThrownBy(() -> Take.of(0, Pictures.draw(9, 9, 1, (c, x, y) -> 0)))
                .hasMessageContaining("takes nothing");
    }
}
