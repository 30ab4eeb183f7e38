package dev.exposurefusion.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ViewProperties {
    private static Image ramp(int width, int height, SampleType type) {
        Image.Builder image = Image.builder(width, height, 1, type);
        for (int i = 0; i < width * height; i++) {
            image.setSample(0, i % width, i / width, (i + 1) / 255f);
        }
        return image.build();
    }

    @Property(tries = 100, seed = "1")
    void aPlacedPictureIsItselfInsideAndMaskedOutside(
            @ForAll @IntRange(min = 1, max = 9) int width,
            @ForAll @IntRange(max = 5) int left,
            @ForAll @IntRange(max = 5) int top,
            @ForAll SampleType type) {
        Image layer = ramp(width, 4, type);
        Image placed = layer.placedOn(15, 9, left, top);
        Image copy = placed.crop(0, 0, 15, 9);

        assertThat(placed.hasSameSamples(copy)).isTrue();
        byte[] row = new byte[15];
        for (int i = 0; i < 15 * 9; i++) {
            int x = i % 15 - left;
            int y = i / 15 - top;
            boolean inside = x >= 0 && x < width && y >= 0 && y < 4;
            placed.readRow(0, i / 15, row);
            assertThat(row[i % 15]).isEqualTo((byte) (inside ? y * width + x + 1 : 0));
            assertThat(placed.sample(0, i % 15, i / 15))
                    .isEqualTo(inside ? layer.sample(0, x, y) : 0)
                    .isEqualTo(copy.sample(0, i % 15, i / 15));
            assertThat(copy.mask().orElseThrow().sample(0, i % 15, i / 15)).isEqualTo(inside ? 1 : 0);
        }
        assertThat(layer.placedOn(30_000, 30_000, left, top).sizeInBytes()).isLessThan(200);
    }

    @Property(tries = 100, seed = "1")
    void partOfARowIsReadAsBytesAtAnOffset(
            @ForAll @IntRange(max = 7) int x, @ForAll @IntRange(max = 8) int count, @ForAll SampleType type) {
        List<Image> images = List.of(
                ramp(15, 2, type),
                ramp(6, 2, type).placedOn(15, 2, 4, 0),
                Image.convexMask(15, new int[] {0, 3}, new int[] {15, 9}));
        for (Image image : images) {
            byte[] expected = new byte[12];
            Arrays.fill(expected, (byte) 99);
            byte[] read = expected.clone();
            for (int i = 0; i < count; i++) {
                expected[3 + i] = (byte) Math.round(255 * image.sample(0, x + i, 1));
            }
            image.readSamples(0, x, 1, count, read, 3);
            assertThat(read).isEqualTo(expected);
        }
    }

    @Property(tries = 100, seed = "1")
    void aRepeatedPictureGoesRound(
            @ForAll @IntRange(min = 1, max = 9) int width, @ForAll @IntRange(min = -20, max = 20) int start) {
        Image circle = ramp(width, 2, SampleType.UINT8);
        Image strip = circle.repeated(start, 25).crop(3, 0, 22, 2);
        for (int x = 0; x < 22; x++) {
            assertThat(strip.sample(0, x, 1)).isEqualTo(circle.sample(0, Math.floorMod(start + 3 + x, width), 1));
        }
    }
}
