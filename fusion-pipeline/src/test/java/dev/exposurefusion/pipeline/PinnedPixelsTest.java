package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** The default method's exact samples. Change a checksum only when the picture is meant to change. */
class PinnedPixelsTest {
    private static final double[] GAINS = {0.55, 1.1, 2.2};

    @Test
    void onATripod() {
        assertThat(checksum(Pipeline.standard(), bracket(400, 300, SampleType.UINT8, false)))
                .isEqualTo("400 x 300 RGB UINT8 a6f4210b");
    }

    @Test
    void handHeldWithAMovingThing() {
        assertThat(checksum(Pipeline.standard(), bracket(640, 480, SampleType.UINT8, true)))
                .isEqualTo("640 x 480 RGB UINT8 c8bd9dbe");
    }

    @Test
    void inSixteenBits() {
        assertThat(checksum(Pipeline.standard(), bracket(401, 299, SampleType.UINT16, true)))
                .isEqualTo("401 x 299 RGB UINT16 832f61fa");
    }

    @Test
    void oneHalvingAboveTheWorkingSize() {
        assertThat(checksum(Pipeline.standard(), bracket(1001, 703, SampleType.UINT8, false)))
                .isEqualTo("1001 x 703 RGB UINT8 f5f8fa75");
    }

    @Test
    void soLargeThatTheTwoFinestLevelsShareTheirWeights() {
        assertThat(checksum(Pipeline.standard(), bracket(1903, 1301, SampleType.UINT8, true)))
                .isEqualTo("1903 x 1301 RGB UINT8 b798c9a9");
    }

    @Test
    void fromFramesThatAreHalvedForASmallerResult() {
        assertThat(checksum(Pipeline.standard().size(700), bracket(1903, 1301, SampleType.UINT8, false)))
                .isEqualTo("700 x 479 RGB UINT8 3bc2b1ab");
    }

    /** A warm, tiled room with a blue window, grain and a hot pixel. Hand-held frames are shifted, and a red box moves through them. */
    private static List<Image> bracket(int width, int height, SampleType type, boolean handHeld) {
        return IntStream.range(0, GAINS.length)
                .mapToObj(k -> Pictures.draw(width, height, 3, type, (c, x, y) -> {
                    int u = handHeld ? x + 3 * k : x;
                    int v = handHeld ? y + 2 * k : y;
                    boolean window = 3 * u / width == 1 && 3 * v / height == 1;
                    double tone = (window ? 0.9 + 0.15 * c : 0.25 - 0.04 * c)
                            * (0.6 + 0.5 * Pictures.noise(1, u / 11, v / 11));
                    if (handHeld && 12 * u / width == 2 + 3 * k && 8 * v / height == 6) {
                        tone = c == 0 ? 0.42 : 0.06;
                    }
                    boolean hot = k == 1 && x == 40 && y == 30;
                    return hot ? 1 : GAINS[k] * tone + 0.01 * Pictures.noise(2 + 3 * k + c, x, y);
                }))
                .toList();
    }

    private static String checksum(Pipeline pipeline, List<Image> frames) {
        Image fused = pipeline.fuse(Inputs.images(frames)).image();
        CRC32 crc = new CRC32();
        short[] row = new short[fused.width()];
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * row.length);
        for (int c = 0; c < fused.channels(); c++) {
            for (int y = 0; y < fused.height(); y++) {
                fused.readRow(c, y, row);
                bytes.clear().asShortBuffer().put(row);
                crc.update(bytes);
            }
        }
        return fused + " " + Long.toHexString(crc.getValue());
    }
}
