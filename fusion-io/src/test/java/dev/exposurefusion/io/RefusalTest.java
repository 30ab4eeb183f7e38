package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.Encodings.encode;
import static dev.exposurefusion.io.Encodings.encodeWithJdk;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusalTest {
    @TempDir
    Path folder;

    private static String problem(byte[] file, String name) {
        try {
            return "read " + ImageFiles.read(new ByteArrayInputStream(file), name, ReadOptions.defaults());
        } catch (ImageFileException e) {
            return e.getMessage();
        }
    }

    private static String problem(String file, String name) {
        return problem(file.getBytes(ISO_8859_1), name);
    }

    @Test
    void otherFormatsComeWithACommand() {
        assertThat(problem("\0\0\0\30ftypheic\0\0\0\0mif1", "a.jpg")).contains("HEIC", "heif-convert a.jpg a.png");
        assertThat(problem("\0\0\0\30ftypmif1\0\0\0\0avif", "a")).contains("AVIF", "avifdec a a.png");
        assertThat(problem("8BPS....", "it's $x.psd")).contains("Photoshop", " 'it'\\''s $x.psd[0]'");
        assertThat(problem("\0\0\0\30ftypheic\0\0\0\0mif1", "a.png")).endsWith("a.png a-converted.png");
        for (String raw :
                List.of("II*\0\20\0\0\0CR\2\0", "\0\0\0\30ftypcrx ", "FUJIFILMCCD-RAW ", "IIRO\10\0", "IIU\0\30")) {
            assertThat(problem(raw, "a.jpg")).contains("RAW", "dcraw_emu");
        }
        assertThat(problem("", "a.jpg")).isEqualTo("a.jpg: the file is empty");
        assertThat(problem("hello", "a.jpg")).startsWith("a.jpg: not a picture");
    }

    @Test
    void aRawFilesThumbnailIsNeverThePicture() {
        byte[] pixels = new byte[4];
        TagBlock sensor = new TagBlock().with(256, 4000).with(257, 3000).with(262, 32803);
        assertThat(problem(TagBlock.greyTiff(2, 2, 8).toBytes(pixels), "a.nef")).startsWith("read 2 x 2");
        for (TagBlock raw : List.of(
                TagBlock.greyTiff(2, 2, 8).with(330, sensor),
                TagBlock.greyTiff(2, 2, 8).with(254, 1).with(330, new TagBlock().with(256, 4000)),
                TagBlock.greyTiff(2, 2, 8).with(254, 1).with(271, "Maker"),
                TagBlock.greyTiff(2, 2, 8).with(50706, new byte[] {1, 4, 0, 0}))) {
            assertThat(problem(raw.toBytes(pixels), "a.tif")).contains("RAW");
        }
    }

    @Test
    void aBracketsFaultsAreNamed() {
        Path a = folder.resolve("a.png");
        Path b = folder.resolve("b c.jpg");
        ImageFiles.write(scene(10, 8), a);
        ImageFiles.write(scene(8, 10), b);
        assertThatThrownBy(() -> ImageFiles.readAll(List.of())).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> ImageFiles.readAll(List.of(a, b)))
                .hasMessageContaining(b + " is 8 x 10 but " + a + " is 10 x 8");
        assertThatThrownBy(() -> ImageFiles.readAll(List.of(a, folder.resolve("gone.png"))))
                .hasMessageContainingAll("gone.png", "no such file");
        assertThatThrownBy(() -> ImageFiles.read(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> ImageFiles.readAll(Collections.nCopies(257, a)))
                .hasMessageContaining("limit of 256");
        assertThat(ImageFiles.readAll(
                        Collections.nCopies(257, a), ReadOptions.defaults().withMaxFrames(257)))
                .hasSize(257);
        assertThatThrownBy(() -> ImageFiles.read(a, ReadOptions.defaults().withMaxPixels(79)))
                .hasMessageContaining("limit");
        assertThatThrownBy(() ->
                        ImageFiles.readAll(List.of(a), ReadOptions.defaults().withReference(1)))
                .isInstanceOf(ConfigurationException.class);
    }

    @Test
    void anInterruptedReadIsCancelled() {
        byte[] file = encode(scene(10, 8), ImageFormat.JPEG);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> ImageFiles.read(file)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void tinyFilesThatClaimHugePicturesAreRefusedInASmallHeap() throws Exception {
        List<Path> claims = new ArrayList<>();
        for (int side : new int[] {16_000, 60_000}) {
            byte[] png = encode(scene(2, 2), ImageFormat.PNG);
            ByteBuffer.wrap(png).putInt(16, side).putInt(20, side);
            DamageProperties.mendChecksums(png);
            byte[] jpeg = encode(scene(2, 2), ImageFormat.JPEG);
            int frame = new String(jpeg, ISO_8859_1).indexOf("\377\300");
            ByteBuffer.wrap(jpeg).putChar(frame + 5, (char) side).putChar(frame + 7, (char) side);
            byte[] bmp = encodeWithJdk(scene(2, 2), "bmp", param -> {});
            ByteBuffer.wrap(bmp).order(ByteOrder.LITTLE_ENDIAN).putInt(18, side).putInt(22, side);
            for (byte[] file : List.of(
                    png,
                    jpeg,
                    bmp,
                    TagBlock.greyTiff(side, side, 8).with(259, 8).with(279, 4).toBytes(new byte[4]),
                    ("#?RADIANCE\n\n-Y " + side + " +X " + side + "\n....").getBytes(ISO_8859_1),
                    ("PF\n" + side + " " + side + "\n1\n....").getBytes(ISO_8859_1))) {
                claims.add(Files.write(folder.resolve("claim" + claims.size()), file));
            }
        }
        List<String> errors = readInAnotherJvm("-Xmx32m", 1, claims).lines().toList();
        assertThat(errors).hasSize(12);
        assertThat(errors.subList(0, 6)).allMatch(error -> error.contains("too short to hold"));
        assertThat(errors.subList(6, 12)).allMatch(error -> error.contains("limit of 500 megapixels"));
    }

    @Test
    void theAdvisedHeapIsEnough() throws Exception {
        Path file = folder.resolve("large.jpg");
        ImageFiles.write(Image.builder(3000, 2000, 3, SampleType.UINT8).build(), file);
        for (String heap : List.of("-Xmx32m", "-Xmx56m")) {
            Matcher advice = Pattern.compile("-Xmx[0-9]+m").matcher(readInAnotherJvm(heap, 3, List.of(file)));
            assertThat(advice.find()).isTrue();
            assertThat(readInAnotherJvm(advice.group(), 3, List.of(file))).startsWith("3 frames");
        }
    }

    private static String readInAnotherJvm(String heap, int copies, List<Path> files) throws Exception {
        Process process = Outside.java(
                        heap,
                        Reader.class,
                        Stream.concat(Stream.of(copies), files.stream()).toArray())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    static final class Reader {
        public static void main(String[] arguments) {
            for (int i = 1; i < arguments.length; i++) {
                try {
                    List<Path> files = Collections.nCopies(Integer.parseInt(arguments[0]), Path.of(arguments[i]));
                    System.out.println(ImageFiles.readAll(files).size() + " frames");
                } catch (FusionException e) {
                    System.out.println(e);
                }
            }
        }
    }
}
