package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is settled for a bracket as a whole: its pages, its white level and which way is up. */
class BracketReadingTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();

    private static List<Float> corners(ReadOptions options, byte[]... files) {
        return Encodings.open(options, files).getKey().stream()
                .map(frame -> frame.sample(0, 0, 0))
                .toList();
    }

    private static TagBlock page(int offset) {
        return TagBlock.greyTiff(1, 1, 8).with(273, offset);
    }

    private static byte[] deep(int sample, int stated) {
        return TagBlock.greyTiff(1, 1, 16)
                .with(281, stated)
                .toBytes(ByteBuffer.allocate(2).putChar((char) sample).array());
    }

    @Test
    void thePagesOfOneTiffAreTheBracket(@TempDir Path folder) throws IOException {
        byte[] stack = page(8).followedBy(page(9).with(254, 1).followedBy(page(10).followedBy(page(11))))
                .toBytes(new byte[] {0, 9, 51, -1});
        assertThat(corners(DEFAULTS, stack)).containsExactly(0f, 0.2f, 1f);
        assertThat(corners(DEFAULTS, stack, stack)).containsExactly(0f, 0f);
        assertThat(ImageFiles.readAll(List.of(Files.write(folder.resolve("stack.tif"), stack))))
                .hasSize(1);
        assertThatThrownBy(() -> corners(DEFAULTS.withMaxFrames(2), stack)).hasMessageContaining("limit of 2");
        assertThatThrownBy(() -> corners(DEFAULTS, Arrays.copyOf(stack, stack.length - 30)))
                .hasMessageContaining("truncated");
    }

    @Test
    void anImageJStackNeedsOnlyItsFirstDirectoryAndItsResultIsNoStack() {
        byte[] stack = page(8).with(270, "ImageJ=1.54\nimages=3\nslices=3\n").toBytes(new byte[] {0, 51, -1, 0});
        assertThat(corners(DEFAULTS, stack)).containsExactly(0f, 0.2f, 1f);
        assertThat(new String(Encodings.encode(ImageFiles.read(stack), ImageFormat.TIFF), StandardCharsets.ISO_8859_1))
                .doesNotContain("ImageJ");
    }

    @Test
    void theWhiteLevelComesFromTheTagOrTheOption() {
        assertThat(corners(DEFAULTS, deep(4095, 4095), deep(819, 4095))).containsExactly(1f, 0.2f);
        assertThat(corners(DEFAULTS, deep(15000, 15000), deep(3000, 15000))).containsExactly(1f, 0.2f);
        assertThat(corners(DEFAULTS.withWhiteLevel(1000), deep(200, 4095))).containsExactly(0.2f);
    }

    @Test
    void aTagThatIsOnlyAStatisticOrThatTheSamplesExceedIsIgnored() {
        assertThat(corners(DEFAULTS, deep(13107, 13107), deep(39321, 39321))).containsExactly(0.2f, 0.6f);
        assertThat(corners(DEFAULTS, deep(13107, 255))).containsExactly(0.2f);
    }

    private static byte[] tagged(Image stored, int orientation) {
        return Encodings.withExif(
                Encodings.encode(stored, ImageFormat.JPEG),
                new TagBlock().with(274, orientation).toBytes());
    }

    private static Image floor(double gain, boolean upsideDown) {
        return Pictures.draw(
                96,
                64,
                3,
                (c, x, y) -> gain * (0.1 + (upsideDown ? 95 - x : x) / 200.0 + (y > 31 != upsideDown ? 0.3 : 0)));
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "1, 6", "6, 1", "6, 8", "8, 3"})
    void theContentOverrulesAStrayOrientationTag(int usual, int stray) {
        byte[] model = tagged(floor(1, false), usual);
        Map.Entry<List<Image>, List<String>> read = Encodings.open(
                DEFAULTS,
                tagged(floor(1, false), stray),
                tagged(floor(0.4, false), usual),
                tagged(floor(2, false), usual));
        assertThat(read.getKey().get(0).hasSameSamples(ImageFiles.read(model))).isTrue();
        assertThat(read.getValue()).singleElement().asString().contains("orientation");
    }

    @Test
    void aTagThatTheContentBearsOutStands() {
        Map.Entry<List<Image>, List<String>> read =
                Encodings.open(DEFAULTS, tagged(floor(1, false), 1), tagged(floor(1, true), 3));
        assertThat(Pictures.psnr(read.getKey().get(0), read.getKey().get(1))).isGreaterThan(40);
        assertThat(read.getValue()).isEmpty();
        assertThatThrownBy(() -> corners(DEFAULTS, tagged(floor(1, false), 1), tagged(floor(1, true), 6)))
                .hasMessageContaining("same size");
    }
}
