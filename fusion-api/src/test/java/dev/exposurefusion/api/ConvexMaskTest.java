package dev.exposurefusion.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ConvexMaskTest {
    private final Image mask = Image.convexMask(400, new int[] {0, 2, 3}, new int[] {400, 4, 3});

    @Test
    void readsLikeAStoredMaskInFarLessMemory() {
        Image.Builder stored = Image.builder(400, 3, 1, SampleType.UINT8);
        for (int x = 0; x < 400; x++) {
            stored.setSample(0, x, 0, 1).setSample(0, x, 1, x == 2 || x == 3 ? 1 : 0);
        }
        Image twin = stored.build();
        assertThat(mask.hasSameSamples(twin)).isTrue();
        for (int x = 0; x < 6; x++) {
            assertThat(mask.crop(x, 0, 3, 3).hasSameSamples(twin.crop(x, 0, 3, 3)))
                    .isTrue();
            assertThat(mask.sample(0, x, 1)).isEqualTo(twin.sample(0, x, 1));
        }
        for (int y = 0; y < 3; y++) {
            byte[] row = new byte[400];
            byte[] expected = new byte[400];
            Arrays.fill(row, (byte) 7);
            mask.readRow(0, y, row);
            twin.readRow(0, y, expected);
            assertThat(row).isEqualTo(expected);
        }
        assertThat(mask.sizeInBytes()).isLessThan(twin.sizeInBytes() / 10);
    }

    @Test
    void refusesRunsOutsideTheRows() {
        assertThatThrownBy(() -> Image.convexMask(4, new int[] {0}, new int[] {5}))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> Image.convexMask(4, new int[] {0}, new int[0]))
                .isInstanceOf(InvalidInputException.class);
    }
}
