package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CameraBuffersProperties {
    @Property(seed = "1")
    void paddingAndPositionAreSkipped(
            @ForAll @IntRange(min = 1, max = 12) int width,
            @ForAll @IntRange(min = 1, max = 12) int height,
            @ForAll @IntRange(max = 5) int padding,
            @ForAll PackedPixels.Layout layout) {
        byte[] packed = PackedPixels.toBytes(Pictures.noise(width, height, 3, SampleType.UINT8, 1), layout);
        int size = packed.length / (width * height);
        PackedPixels.Strided spread = spread(
                width, height, size, size + padding % 2, padding, (c, x, y) -> packed[(y * width + x) * size + c]);

        assertThat(PackedPixels.toBytes(PackedPixels.fromBuffer(spread, width, height, layout), layout))
                .isEqualTo(packed);
        assertThat(spread.bytes().position()).isEqualTo(padding);
        assertThatThrownBy(() -> PackedPixels.fromBuffer(spread, width, height + 1, layout))
                .isInstanceOf(InvalidInputException.class);
    }

    @Property(seed = "2")
    void yuvGivesTheColoursThatItWasMadeFrom(
            @ForAll @IntRange(min = 1, max = 12) int width,
            @ForAll @IntRange(min = 1, max = 12) int height,
            @ForAll boolean interleaved) {
        Pictures.Paint rgb = (c, x, y) -> Pictures.noise(c, x / 2, y / 2);
        Pictures.Paint luma = (c, x, y) -> 0.299 * rgb.at(0, x, y) + 0.587 * rgb.at(1, x, y) + 0.114 * rgb.at(2, x, y);
        IntFunction<PackedPixels.Strided> chroma = channel -> spread(
                (width + 1) / 2,
                (height + 1) / 2,
                1,
                interleaved ? 2 : 1,
                3,
                (c, x, y) -> 128
                        + 255
                                * (rgb.at(channel, 2 * x, 2 * y) - luma.at(0, 2 * x, 2 * y))
                                / (channel == 0 ? 1.402 : 1.772));

        Image image = PackedPixels.fromYuv420(
                spread(width, height, 1, 1, 4, (c, x, y) -> 255 * luma.at(c, x, y)),
                chroma.apply(2),
                chroma.apply(0),
                width,
                height);

        assertThat(Pictures.largestDifference(image, Pictures.draw(width, height, 3, rgb)))
                .isLessThan(2.0 / 255);
    }

    /** As a camera has it, the buffer ends with the last pixel. */
    private static PackedPixels.Strided spread(
            int width, int height, int size, int pixelStride, int padding, Pictures.Paint value) {
        int rowStride = width * pixelStride + padding;
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(padding + (height - 1) * rowStride + (width - 1) * pixelStride + size);
        for (int i = 0; i < width * height * size; i++) {
            int x = i / size % width;
            int y = i / size / width;
            bytes.put(
                    padding + y * rowStride + x * pixelStride + i % size, (byte) Math.round(value.at(i % size, x, y)));
        }
        return new PackedPixels.Strided(bytes.position(padding).asReadOnlyBuffer(), rowStride, pixelStride);
    }
}
