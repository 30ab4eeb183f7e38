package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.psnr;
import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.Encodings.decodeWithJdk;
import static dev.exposurefusion.io.Encodings.encode;
import static dev.exposurefusion.io.Encodings.encodeWithJdk;
import static dev.exposurefusion.io.Encodings.tiff;
import static dev.exposurefusion.io.Encodings.withExif;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CodecProperties {
    @Property(seed = "1")
    void losslessFormatsGiveBackEverySample(
            @ForAll @IntRange(min = 1, max = 70) int width,
            @ForAll @IntRange(min = 1, max = 70) int height,
            @ForAll boolean grey,
            @ForAll boolean masked,
            @ForAll boolean bigEndian,
            @ForAll SampleType type) {
        Image image = scene(width, height, grey ? 1 : 3, type, 2)
                .withMask(masked ? scene(width, height, 1, type, 3) : null)
                .withMetadata(Metadata.none()
                        .withExif(bigEndian ? new TagBlock().with(271, "Maker").toBytes() : null));
        assertThat(ImageFiles.read(encode(image, ImageFormat.TIFF)).hasSameSamples(image))
                .isTrue();
        if (type != SampleType.FLOAT32) {
            assertThat(ImageFiles.read(encode(image, ImageFormat.PNG)).hasSameSamples(image))
                    .isTrue();
        }
    }

    @Property(seed = "2")
    void jpegDecodesAsTheJdkDoes(
            @ForAll @IntRange(min = 1, max = 90) int width,
            @ForAll @IntRange(min = 1, max = 150) int height,
            @ForAll boolean grey,
            @ForAll boolean progressive,
            @ForAll @IntRange(min = 1, max = 3) int threads)
            throws IOException {
        Image image = scene(width, height, grey ? 1 : 3, SampleType.UINT8, 4);
        byte[] file = encodeWithJdk(image, "jpeg", progressive ? Encodings::progressive : param -> {});
        Image ours = ImageFiles.read(
                file, ReadOptions.defaults().withExecution(Execution.standard().threads(threads)));
        assertThat(ours.hasSameSamples(decodeWithJdk(file))).isTrue();
    }

    @Property(seed = "3")
    void theJdkReadsWhatWeWrite(
            @ForAll @IntRange(min = 1, max = 90) int width,
            @ForAll @IntRange(min = 1, max = 90) int height,
            @ForAll boolean grey)
            throws IOException {
        Image image = scene(width, height, grey ? 1 : 3, SampleType.UINT8, 5);
        assertThat(decodeWithJdk(encode(image, ImageFormat.PNG)).hasSameSamples(image))
                .isTrue();
        assertThat(decodeWithJdk(encode(image, ImageFormat.TIFF)).hasSameSamples(image))
                .isTrue();
        assertThat(psnr(decodeWithJdk(encode(image, ImageFormat.JPEG)), image)).isGreaterThan(36);
        byte[] best = encode(image, ImageFormat.JPEG, WriteOptions.defaults().withQuality(100));
        assertThat(psnr(decodeWithJdk(best), image)).isGreaterThan(47);
    }

    @Property(seed = "4", tries = 40)
    void readsWhatTheJdkWritesLosslessly(
            @ForAll @IntRange(min = 1, max = 120) int width,
            @ForAll @IntRange(min = 1, max = 120) int height,
            @ForAll boolean tiled) {
        Image image = scene(width, height);
        for (String compression : List.of("LZW", "PackBits", "Deflate")) {
            byte[] file = encodeWithJdk(image, "tiff", tiff(compression, tiled));
            assertThat(ImageFiles.read(file).hasSameSamples(image))
                    .as(compression)
                    .isTrue();
        }
        assertThat(ImageFiles.read(encodeWithJdk(image, "png", Encodings::progressive))
                        .hasSameSamples(image))
                .isTrue();
        assertThat(ImageFiles.read(new ByteArrayInputStream(encodeWithJdk(image, "bmp", param -> {})))
                        .hasSameSamples(image))
                .isTrue();
    }

    @Property(seed = "5")
    void everyOrientationIsTurnedUpright(
            @ForAll @IntRange(min = 1, max = 8) int orientation,
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 200) int height,
            @ForAll @IntRange(min = 1, max = 2) int threads) {
        byte[] file = encodeWithJdk(scene(width, height), "jpeg", param -> {});
        Image stored = ImageFiles.read(file);
        Image upright = ImageFiles.read(
                withExif(file, new TagBlock().with(274, orientation).toBytes()),
                ReadOptions.defaults().withExecution(Execution.standard().threads(threads)));
        Image.Builder expected =
                Image.builder(orientation > 4 ? height : width, orientation > 4 ? width : height, 3, SampleType.UINT8);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int right = width - 1 - x;
                int below = height - 1 - y;
                int[][] places = {
                    {x, y}, {right, y}, {right, below}, {x, below}, {y, x}, {below, x}, {below, right}, {y, right}
                };
                for (int c = 0; c < 3; c++) {
                    expected.setSample(
                            c, places[orientation - 1][0], places[orientation - 1][1], stored.sample(c, x, y));
                }
            }
        }
        assertThat(upright.hasSameSamples(expected.build())).isTrue();
    }

    @Example
    void bytesDoNotDependOnThreads() {
        Image image = scene(700, 600);
        for (ImageFormat format : List.of(ImageFormat.JPEG, ImageFormat.PNG, ImageFormat.TIFF)) {
            byte[] alone = encode(
                    image,
                    format,
                    WriteOptions.defaults().withExecution(Execution.standard().threads(1)));
            assertThat(encode(
                            image,
                            format,
                            WriteOptions.defaults()
                                    .withExecution(Execution.standard().threads(2))))
                    .isEqualTo(alone);
            assertThat(encode(
                            image,
                            format,
                            WriteOptions.defaults()
                                    .withExecution(Execution.standard().threads(7))))
                    .isEqualTo(alone);
            assertThat(psnr(ImageFiles.read(alone), image)).isGreaterThan(38);
        }
    }

    @Example
    void jpegHoldsTheHarshestPattern() throws IOException {
        Image.Builder noise = Image.builder(256, 64, 3, SampleType.UINT8);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3 * 256 * 64; i++) {
            int x = i / 3 % 256;
            noise.setSample(i % 3, x, i / 768, x < 64 ? x / 8 % 2 : x < 128 ? x / 4 % 2 : random.nextInt(2));
        }
        Image image = noise.build();
        byte[] file = encode(image, ImageFormat.JPEG, WriteOptions.defaults().withQuality(100));
        assertThat(psnr(decodeWithJdk(file), image)).isGreaterThan(47);
        assertThat(ImageFiles.read(file).hasSameSamples(decodeWithJdk(file))).isTrue();
    }

    @Example
    void floatTiffKeepsValuesOutsideTheRange() {
        Image image = Image.builder(3, 1, 1, SampleType.FLOAT32)
                .setRow(0, 0, new float[] {-0.5f, 40, Float.NaN})
                .build();
        assertThat(ImageFiles.read(encode(image, ImageFormat.TIFF)).hasSameSamples(image))
                .isTrue();
        assertThat(ImageFiles.read(encode(image, ImageFormat.PNG)).sample(0, 1, 0))
                .isEqualTo(1);
    }

    @Example
    void readsFloatsOf24Bits() {
        byte[] strip = {0x3F, 0, 0, (byte) 0xC0, (byte) 0x80, 0};
        Image image = ImageFiles.read(TagBlock.greyTiff(2, 1, 24).with(339, 3).toBytes(strip));
        assertThat(List.of(image.sample(0, 0, 0), image.sample(0, 1, 0))).containsExactly(1f, -3f);
    }

    @Example
    void anImageAppendedToAJpegIsIgnored() {
        byte[] first = encodeWithJdk(scene(40, 30), "jpeg", Encodings::progressive);
        byte[] second = encode(scene(10, 8), ImageFormat.JPEG);
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        assertThat(ImageFiles.read(both).hasSameSamples(ImageFiles.read(first))).isTrue();
    }

    @Example
    void paddingBeforeAJpegsEndIsTolerated() {
        byte[] file = encode(scene(40, 30), ImageFormat.JPEG);
        byte[] padded = Arrays.copyOf(Arrays.copyOf(file, file.length - 2), file.length + 300);
        System.arraycopy(file, file.length - 2, padded, padded.length - 2, 2);
        assertThat(ImageFiles.read(padded).hasSameSamples(ImageFiles.read(file)))
                .isTrue();
    }
}
