package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.fixtures.Pictures;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ICC_ProfileRGB;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PngColourTest {
    private static final byte[] PNG = Encodings.encode(Pictures.scene(8, 8), ImageFormat.PNG);

    private static byte[] numbers(int... values) {
        ByteBuffer out = ByteBuffer.allocate(4 * values.length);
        out.asIntBuffer().put(values);
        return out.array();
    }

    private static Metadata read(String type, byte[] data) {
        return ImageFiles.read(Encodings.withChunk(PNG, type, data)).metadata();
    }

    @Test
    void linearLightIsKnownByEitherChunk() {
        assertThat(LinearLight.isLinear(read("gAMA", numbers(100_000)))).isTrue();
        assertThat(LinearLight.isLinear(read("cICP", new byte[] {1, 8, 0, 1}))).isTrue();
        assertThat(LinearLight.isLinear(read("gAMA", numbers(55_556)))).isFalse();
    }

    @Test
    void srgbNeedsNoProfileHoweverItIsSaid() {
        assertThat(read("gAMA", numbers(45_455)).iccProfile()).isEmpty();
        assertThat(read("cICP", new byte[] {1, 13, 0, 1}).iccProfile()).isEmpty();
        assertThat(ImageFiles.read(Encodings.withChunk(
                                Encodings.withChunk(PNG, "gAMA", numbers(100_000)), "sRGB", new byte[1]))
                        .metadata()
                        .iccProfile())
                .isEmpty();
    }

    @Test
    void displayP3GetsItsPublishedColourants() {
        for (Metadata p3 : List.of(
                read("cICP", new byte[] {12, 13, 0, 1}),
                read("cHRM", numbers(31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6_000)))) {
            ICC_ProfileRGB profile =
                    (ICC_ProfileRGB) ICC_Profile.getInstance(p3.iccProfile().orElseThrow());
            assertThat(profile.getMatrix()[0]).containsExactly(new float[] {0.5151f, 0.2920f, 0.1571f}, within(0.001f));
            assertThat(profile.getMatrix()[1]).containsExactly(new float[] {0.2412f, 0.6922f, 0.0666f}, within(0.001f));
            assertThat(new ICC_ColorSpace(profile).toRGB(new float[] {0.5f, 0.5f, 0.5f})[1])
                    .isCloseTo(0.5f, within(0.005f));
        }
    }

    @Test
    void hdrCurvesAreRefusedByName() {
        assertThatThrownBy(() -> read("cICP", new byte[] {9, 16, 0, 1}))
                .hasMessageContaining("PQ")
                .hasMessageNotContaining("corrupt");
        assertThatThrownBy(() -> read("cICP", new byte[] {9, 18, 0, 1})).hasMessageContaining("HLG");
    }

    @Test
    void aDamagedProfileCostsOnlyAWarning() {
        Map.Entry<List<Image>, List<String>> read = Encodings.open(
                ReadOptions.defaults(),
                Encodings.withChunk(PNG, "iCCP", "name\0\0rubbish".getBytes(StandardCharsets.US_ASCII)));
        assertThat(read.getKey().get(0).hasSameSamples(ImageFiles.read(PNG))).isTrue();
        assertThat(read.getValue()).singleElement().asString().contains("colour profile is damaged");
    }
}
