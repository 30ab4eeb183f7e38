package dev.exposurefusion.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImageTest {
    @Test
    void everyEightBitValueSurvivesEveryType() {
        byte[] codes = new byte[256];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        Image image =
                Image.builder(256, 1, 1, SampleType.UINT8).setRow(0, 0, codes).build();
        for (SampleType type : SampleType.values()) {
            byte[] back = new byte[256];
            image.convertTo(type).readRow(0, 0, back);
            assertThat(back).isEqualTo(codes);
            assertThat(image.convertTo(type).sample(0, 51, 0)).isEqualTo(0.2f);
        }
    }

    @Test
    void integersAreRoundedAndClippedWhileFloatsAreKept() {
        float[] row = {-3, Float.NaN, 100.4f / 255, 100.6f / 255, 7, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
        byte[] bytes = new byte[row.length];
        Image.builder(row.length, 1, 1, SampleType.UINT8)
                .setRow(0, 0, row)
                .build()
                .readRow(0, 0, bytes);
        assertThat(bytes).containsExactly(0, 0, 100, 101, 255, 255, 0);
        assertThat(Image.builder(row.length, 1, 1, SampleType.FLOAT32)
                        .setRow(0, 0, row)
                        .build()
                        .sample(0, 4, 0))
                .isEqualTo(7);
    }

    @Test
    void aBuiltImageCannotBeChanged() {
        Image.Builder builder = Image.builder(1, 1, 1, SampleType.UINT8);
        builder.build();
        assertThatThrownBy(() -> builder.setSample(0, 0, 0, 1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aCropKeepsItsPartOfTheMask() {
        Image mask =
                Image.builder(3, 3, 1, SampleType.UINT8).setSample(0, 2, 1, 1).build();
        Image crop = Image.builder(3, 3, 3, SampleType.UINT16)
                .setSample(1, 2, 2, 1)
                .build()
                .withMask(mask)
                .crop(1, 1, 2, 2);
        assertThat(crop.sample(1, 1, 1)).isEqualTo(1);
        assertThat(crop.mask().orElseThrow().sample(0, 1, 0)).isEqualTo(1);
        assertThatThrownBy(() -> crop.withMask(mask)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void theBestExposedFrameIsTheOneNearestMidGrey() {
        List<Image> frames = Stream.of(0.1f, 0.95f, 0.6f, 0.3f)
                .map(value -> Image.builder(1, 1, 1, SampleType.FLOAT32)
                        .setSample(0, 0, 0, value)
                        .build())
                .toList();
        assertThat(Brackets.bestExposed(frames)).isEqualTo(2);
    }
}
