package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound files of kinds that few programs write. */
class UnusualFilesTest {
    private static final Image SCENE = Pictures.scene(96, 64);

    @TempDir
    Path folder;

    @Test
    void aJpegIsReadWhateverFollowsItsLastBlock() {
        byte[] file = Encodings.encodeWithJdk(SCENE, "jpeg", param -> {});
        Random random = new Random(1);
        for (int length = 20; length < 400; length += 20) {
            byte[] longer = Arrays.copyOf(file, file.length - 2 + length);
            for (int i = file.length - 2; i < longer.length; i++) {
                longer[i] = (byte) random.nextInt(255);
            }
            assertThat(ImageFiles.read(longer).hasSameSamples(ImageFiles.read(file)))
                    .isTrue();
            ByteBuffer.wrap(longer).putChar(longer.length - 2, (char) 0xFFD9);
            assertThat(ImageFiles.read(longer).hasSameSamples(ImageFiles.read(file)))
                    .isTrue();
        }
    }

    @Test
    void aJpegWithBlocksLeftOverIsStillAnError() {
        byte[] file = Encodings.encodeWithJdk(SCENE, "jpeg", param -> {});
        int frame = new String(file, StandardCharsets.ISO_8859_1).indexOf("\377\300");
        for (int height : List.of(16, 32, 48)) {
            ByteBuffer.wrap(file).putChar(frame + 5, (char) height);
            assertThatThrownBy(() -> ImageFiles.read(file)).hasMessageContaining("corrupt");
        }
    }

    @Test
    void aScansPictureIsFoundBelowItsThumbnail() {
        byte[] file = TagBlock.greyTiff(2, 2, 8)
                .with(254, 1)
                .with(271, "Scanners")
                .with(330, TagBlock.greyTiff(6, 4, 8))
                .toBytes(new byte[24]);
        Image image = ImageFiles.read(file);
        assertThat(image).hasToString("6 x 4 grey UINT8");
        assertThat(new String(image.metadata().exif().orElseThrow(), StandardCharsets.ISO_8859_1))
                .contains("Scanners");
    }

    @Test
    void theOldLzwIsRead() {
        // Clear, 7, 9, the string "7 9", and the end, in nine bits each and lowest first.
        long codes = 256 | 7 << 9 | 9 << 18 | 258L << 27 | 257L << 36;
        byte[] strip = ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(codes)
                .array();
        byte[] row = new byte[4];
        ImageFiles.read(TagBlock.greyTiff(4, 1, 8).with(259, 5).with(279, 6).toBytes(strip))
                .readRow(0, 0, row);
        assertThat(row).containsExactly(7, 9, 7, 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"old-lzw.tif", "zstd.tif"})
    void otherWritersTiffsMatchImageMagick(String name) throws Exception {
        Path file = Shared.path("cases/files/" + name);
        Outside.run(folder, List.of("convert", file.toString(), "PNG24:out.png"));
        assertThat(Pictures.largestDifference(ImageFiles.read(file), ImageFiles.read(folder.resolve("out.png"))))
                .isZero();
    }

    @Test
    void aBitmapKeepsItsAlphaUnderAShortHeader() {
        ByteBuffer bmp = ByteBuffer.allocate(74)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putChar((char) 0x4D42)
                .putInt(74)
                .putInt(0)
                .putInt(70);
        bmp.putInt(56)
                .putInt(2)
                .putInt(1)
                .putChar((char) 1)
                .putChar((char) 16)
                .putInt(3)
                .position(54);
        bmp.putInt(0xF00)
                .putInt(0xF0)
                .putInt(0xF)
                .putInt(0xF000)
                .putChar((char) 0x3F00)
                .putChar((char) 0xF00F);
        Image image = ImageFiles.read(bmp.array());
        assertThat(List.of(
                        image.sample(0, 0, 0),
                        image.sample(2, 1, 0),
                        image.mask().orElseThrow().sample(0, 0, 0)))
                .containsExactly(1f, 1f, 0.2f);
    }

    @Test
    void aLosslessWebpThatClaimsMoreThanItHoldsIsAnError() throws Exception {
        byte[] file = getClass().getResourceAsStream("gradient-lossless.webp").readAllBytes();
        file[22] |= 0x3F;
        assertThatThrownBy(() -> ImageFiles.read(file)).hasMessageContaining("corrupt");
    }

    @Test
    void aWebpWithADamagedHeaderIsAnError() {
        Path file = Shared.path("cases/files/damaged-header.webp");
        assertThatThrownBy(() -> ImageFiles.read(file)).hasMessageContaining("corrupt");
    }

    @Test
    void whatOurCodecsLackGoesToImageIoButWhatIsCorruptDoesNot() throws Exception {
        Image bands = Pictures.draw(40, 30, 3, SampleType.UINT8, (c, x, y) -> (x / 10 + c) % 2);
        byte[] gif = Encodings.encodeWithJdk(bands, "gif", param -> {});
        assertThat(Pictures.largestDifference(ImageFiles.read(gif), bands)).isZero();
        assertThatThrownBy(() -> ImageFiles.read(gif, ReadOptions.defaults().withMaxPixels(100)))
                .hasMessageContaining("limit");
        byte[] jpeg = Encodings.encodeWithJdk(SCENE, "jpeg", param -> {});
        byte[] cut = Arrays.copyOf(jpeg, jpeg.length - 200);
        assertThat(Encodings.decodeWithJdk(cut).width()).isEqualTo(96);
        assertThatThrownBy(() -> ImageFiles.read(cut)).hasMessageContaining("truncated");
    }

    @Test
    void theAdvisedCommandWorks() throws Exception {
        Outside.run(folder, "convert -size 96x64 xc:blue xc:red xc:green it's.psd");
        String refusal = catchThrowable(() -> ImageFiles.read(folder.resolve("it's.psd")))
                .getMessage();
        Outside.run(folder, List.of("sh", "-c", refusal.substring(refusal.indexOf("with: ") + 6)));
        assertThat(ImageFiles.read(folder.resolve("it's-converted.png")).width())
                .isEqualTo(96);
    }
}
