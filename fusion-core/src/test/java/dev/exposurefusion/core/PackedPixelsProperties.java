package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackedPixelsProperties {
    @Example
    void channelsLieWhereTheLayoutSays() {
        Image image = PackedPixels.fromArgb(new int[] {0x80FF4000, 0xFF010203}, 2, 1);
        assertThat(image.sample(0, 0, 0)).isEqualTo(1);
        assertThat(image.mask().orElseThrow().sample(0, 0, 0)).isEqualTo(128 / 255f);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.BGR)).containsExactly(0, 64, 255, 3, 2, 1);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.RGBA))
                .containsExactly(255, 64, 0, 128, 1, 2, 3, 255);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.GREY)).containsExactly(114, 2);
        assertThat(PackedPixels.fromArgb(new int[] {0xFF010203}, 1, 1).mask()).isEmpty();
        assertThat(PackedPixels.toArgb(Pictures.draw(2, 1, 1, (c, x, y) -> 3 * x - 1)))
                .containsExactly(0xFF000000, -1);
        assertThatThrownBy(() -> PackedPixels.fromBytes(new byte[8], 2, 1, PackedPixels.Layout.RGB))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("array of 6, not 8");
    }

    @Property(seed = "1")
    void pixelsComeBackAsTheyWent(
            @ForAll @IntRange(min = 1, max = 9) int width,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll PackedPixels.Layout layout,
            @ForAll long seed) {
        Random random = new Random(seed);
        int[] argb = random.ints((long) width * height).toArray();
        assertThat(PackedPixels.toArgb(PackedPixels.fromArgb(argb, width, height)))
                .isEqualTo(argb);
        byte[] bytes = new byte
                [width
                        * height
                        * (layout == PackedPixels.Layout.GREY
                                ? 1
                                : layout.name().length())];
        random.nextBytes(bytes);
        assertThat(PackedPixels.toBytes(PackedPixels.fromBytes(bytes, width, height, layout), layout))
                .isEqualTo(bytes);
    }
}
