package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.internal.colour.ProfileWriter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BufferedImagesProperties {
    @Property
    void colourSurvivesBothWays(@ForAll SampleType type, @ForAll boolean masked, @ForAll boolean profiled) {
        Image image = Pictures.scene(13, 7, 3, type, 1)
                .withMask(masked ? Pictures.scene(13, 7, 1, type, 2) : null)
                .withMetadata(Metadata.none().withIccProfile(profiled ? ProfileWriter.adobeRgb() : null));
        Image back = BufferedImages.toImage(BufferedImages.toBufferedImage(image));
        assertThat(back.hasSameSamples(image)).isTrue();
        assertThat(back.metadata().iccProfile().isPresent()).isEqualTo(profiled);
    }

    @Property
    void everyColourTypeAndSubimageIsRead(@ForAll @IntRange(min = 1, max = 13) int type) {
        if (type == BufferedImage.TYPE_BYTE_GRAY || type == BufferedImage.TYPE_USHORT_GRAY) {
            return;
        }
        BufferedImage picture = new BufferedImage(5, 5, type);
        picture.setRGB(3, 2, 0x80F0A040);
        int expected = picture.getRGB(3, 2);
        Image image = BufferedImages.toImage(picture.getSubimage(2, 1, 3, 3));
        for (int c = 0; c < 3; c++) {
            assertThat(255 * image.sample(c, 1, 1)).isCloseTo(expected >> (16 - 8 * c) & 0xFF, within(1.01f));
        }
        assertThat(Math.round(
                        255 * image.mask().map(mask -> mask.sample(0, 1, 1)).orElse(1f)))
                .isEqualTo(expected >>> 24);
    }

    @Example
    void grey128Stays128() {
        BufferedImage picture = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster().setSample(0, 0, 0, 128);
        Image image = BufferedImages.toImage(picture);
        assertThat(image.sample(0, 0, 0)).isEqualTo(128 / 255f);
        assertThat(image.metadata().iccProfile()).isEmpty();
        assertThat(BufferedImages.toBufferedImage(image).getRaster().getSample(0, 0, 0))
                .isEqualTo(128);
    }

    @Example
    void floatsBeyondTheRangeDrawClippedAndCanBeWritten() throws IOException {
        Image wild = Pictures.draw(3, 1, 3, (c, x, y) -> new double[] {-0.2, 0.6, 1.3}[x]);
        BufferedImage picture = BufferedImages.toBufferedImage(wild);
        assertThat(picture.getRGB(0, 0, 3, 1, null, 0, 3)).containsExactly(0xFF000000, 0xFF999999, 0xFFFFFFFF);
        assertThat(ImageIO.write(picture, "png", new ByteArrayOutputStream())).isTrue();
        assertThat(ImageIO.write(
                        BufferedImages.toBufferedImage(wild, SampleType.UINT8), "jpg", new ByteArrayOutputStream()))
                .isTrue();
        assertThat(BufferedImages.toImage(BufferedImages.toBufferedImage(wild, SampleType.FLOAT32))
                        .hasSameSamples(wild))
                .isTrue();
    }
}
