package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.fixtures.Pictures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;

/** JPEGs that are written with less chroma, or read with fewer pixels. */
class SmallerJpegProperties {
    @Property(seed = "1", tries = 60)
    void subsampledColourIsReadByAnotherDecoderAndCostsLittle(
            @ForAll @IntRange(min = 1, max = 70) int width, @ForAll @IntRange(min = 1, max = 70) int height)
            throws IOException {
        Image picture = smooth(width, height, 3);

        byte[] file = jpeg(picture, true);

        assertThat(Pictures.psnr(BufferedImages.toImage(ImageIO.read(new ByteArrayInputStream(file))), picture))
                .isGreaterThan(36);
    }

    @Example
    void subsamplingSavesAboutAsMuchAsItDoesForTheJdk() throws IOException {
        Image picture = Pictures.scene(600, 400);
        ByteArrayOutputStream jdk = new ByteArrayOutputStream();
        ImageIO.write(BufferedImages.toBufferedImage(picture), "jpg", jdk);
        ByteArrayOutputStream ours = new ByteArrayOutputStream();

        ImageFiles.write(
                picture,
                ours,
                ImageFormat.JPEG,
                WriteOptions.defaults().withQuality(75).withSubsampling(true));

        assertThat(ours.size()).isCloseTo(jdk.size(), Percentage.withPercentage(3));
    }

    @Property(seed = "2", tries = 150)
    void aReducedReadIsTheFullOneShrunk(
            @ForAll @IntRange(min = 2, max = 9) int across,
            @ForAll @IntRange(min = 2, max = 9) int down,
            @ForAll @IntRange(max = 4) int factorsOfTwo,
            @ForAll @IntRange(min = 1, max = 4) int halvings,
            @ForAll boolean grey,
            @ForAll boolean subsampled) {
        byte[] file =
                jpeg(smooth((16 + across) << factorsOfTwo, (16 + down) << factorsOfTwo, grey ? 1 : 3), subsampled);
        Image full = ImageFiles.read(file);
        int reduction = 1 << halvings;
        Image expected =
                Resampling.reduced(full, reduction, Execution.standard().newEngine());

        try (OpenBracket bracket = OpenBracket.of(List.of(ImageSource.of(file, "a")), ReadOptions.defaults())) {
            assertThat(Pictures.psnr(bracket.readReduced(reduction).get(0), expected))
                    .isGreaterThan(38);
        }
    }

    private static Image smooth(int width, int height, int channels) {
        return Pictures.draw(
                width,
                height,
                channels,
                SampleType.UINT8,
                (c, x, y) -> 0.5 + 0.4 * Math.sin(x / (23.0 + 5 * c) + c) * Math.cos(y / 27.0));
    }

    private static byte[] jpeg(Image picture, boolean subsampled) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageFiles.write(picture, out, ImageFormat.JPEG, WriteOptions.defaults().withSubsampling(subsampled));
        return out.toByteArray();
    }
}
