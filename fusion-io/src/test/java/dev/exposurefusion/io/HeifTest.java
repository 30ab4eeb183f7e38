package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** HEIC and AVIF files as phones and cameras lay them out. */
class HeifTest {
    private static final ReadOptions ALLOWED = ReadOptions.defaults().withConverters(true);
    private static final byte[] TILE = "not a coded picture".getBytes(StandardCharsets.US_ASCII);
    private static final String XMP = XmpTest.packet("", "<dc:title>Lake</dc:title>");

    @TempDir
    Path folder;

    /** Strings are text, characters take two bytes and integers four. */
    private static byte[] bytes(Object... parts) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16);
        for (Object part : parts) {
            if (part instanceof String text) {
                out.put(text.getBytes(StandardCharsets.ISO_8859_1));
            } else if (part instanceof Character number) {
                out.putChar(number);
            } else if (part instanceof Integer number) {
                out.putInt(number);
            } else {
                out.put((byte[]) part);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] box(String type, Object... parts) {
        return bytes(8 + bytes(parts).length, type, bytes(parts));
    }

    private static byte[] item(char id, String kind) {
        return box("infe", 2 << 24, id, '\0', kind);
    }

    /** A grid of one tile, which alone has the colours. The data comes before the header. */
    private static byte[] grid(byte[] colours, byte[] tile) {
        byte[] exif = bytes(6, "Exif\0\0", MetadataTest.camera().exif().orElseThrow());
        byte[] type = box("ftyp", "heic", 0, "mif1heic");
        int start = type.length + 8;
        return bytes(
                type,
                box("mdat", tile, exif, XMP),
                box(
                        "meta",
                        0,
                        box("pitm", 0, '\1'),
                        box(
                                "iinf",
                                0,
                                '\4',
                                item('\1', "grid\0"),
                                item('\2', "hvc1\0"),
                                item('\3', "Exif\0"),
                                item('\4', "mime\0application/rdf+xml\0")),
                        box(
                                "iref",
                                0,
                                box("dimg", "\0\1\0\1\0\2"),
                                box("cdsc", "\0\3\0\1\0\1"),
                                box("cdsc", "\0\4\0\1\0\1")),
                        box(
                                "iprp",
                                box("ipco", box("ispe", 0, 64, 48), box("colr", colours)),
                                box("ipma", 0, 2, "\0\1\1\1", "\0\2\2\1\2")),
                        box(
                                "iloc",
                                0,
                                "\104\0",
                                '\3',
                                "\0\2\0\0\0\1",
                                start,
                                tile.length,
                                "\0\3\0\0\0\1",
                                start + tile.length,
                                exif.length,
                                "\0\4\0\0\0\1",
                                start + tile.length + exif.length,
                                XMP.length())));
    }

    @Test
    void cameraDataAndTheTilesProfileAreFoundWhereverTheyLie() {
        byte[] profile = MetadataTest.camera().iccProfile().orElseThrow();
        byte[] file = bytes(grid(bytes("prof", profile, '\0'), TILE), 1 << 20, "tail");

        ImageDescription found = ImageSource.of(file, "a.heic").describe();

        assertThat(found.captureTime()).contains(LocalDateTime.of(2024, 5, 6, 7, 8, 9, 250_000_000));
        assertThat(found.metadata().xmp()).contains(XMP);
        assertThat(found.metadata().iccProfile().orElseThrow()).isEqualTo(profile);
        Outside.require("heif-convert");
        try (OpenBracket checked = OpenBracket.of(List.of(ImageSource.of(file, "a.heic")), ALLOWED)) {
            assertThat(checked.width() * checked.height())
                    .as("a trailer is no truncation")
                    .isEqualTo(64 * 48);
        }
    }

    @ParameterizedTest
    @CsvSource({"16, PQ", "18, HLG"})
    void tilesForHdrScreensAreRefusedByName(int curve, String name) {
        byte[] file = grid(bytes("nclx", '\11', (char) curve, '\11', "\0"), TILE);

        assertThatThrownBy(() -> ImageSource.of(file, "a.hif").describe()).hasMessageContaining(name);
    }

    @Test
    void aTileOfZerosIsDamage() {
        Outside.require("heif-convert");
        byte[] file = grid(bytes("nclx", '\1', '\15', '\1', "\0"), bytes(TILE, new byte[2000]));

        assertThatThrownBy(() -> ImageFiles.read(file, ALLOWED)).hasMessageContaining("only zeros");
    }

    @Test
    void thePrimaryPictureIsReadThoughItIsSecondAndItsProfileIsPadded() throws Exception {
        Metadata padded = Metadata.none()
                .withIccProfile(bytes(MetadataTest.camera().iccProfile().orElseThrow(), '\0'));
        ImageFiles.write(Pictures.draw(64, 64, 3, (c, x, y) -> 0.2), folder.resolve("a.jpg"));
        ImageFiles.write(Pictures.draw(64, 64, 3, (c, x, y) -> 0.8).withMetadata(padded), folder.resolve("b.jpg"));
        Outside.run(folder, "heif-enc -q 90 a.jpg b.jpg -o two.heic");
        byte[] file = Files.readAllBytes(folder.resolve("two.heic"));
        String text = new String(file, StandardCharsets.ISO_8859_1);
        file[text.indexOf("pitm") + 9] = file[text.lastIndexOf("\0\0hvc1") - 1];

        Image read = ImageFiles.read(file, ALLOWED);

        assertThat(Pictures.meanLuma(read)).isCloseTo(0.8, within(0.02));
        assertThat(read.metadata().iccProfile()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--irot 0",
                "--irot 1",
                "--irot 2",
                "--irot 3",
                "--imir 0",
                "--imir 1",
                "--irot 1 --imir 0",
                "--irot 1 --imir 1"
            })
    void anAvifIsCroppedAndTurnedOnce(String turn) throws Exception {
        Image whole = Pictures.draw(96, 80, 3, (c, x, y) -> (x + 2.0 * y + 30 * c) / 400);
        ImageFiles.write(whole, folder.resolve("whole.png"));
        ImageFiles.write(whole.crop(4, 10, 64, 48), folder.resolve("part.png"));
        Outside.run(folder, "avifenc -s 10 -l --crop 4,10,64,48 " + turn + " whole.png cropped.avif");
        Outside.run(folder, "avifenc -s 10 -l " + turn + " part.png part.avif");

        Image cropped = ImageFiles.read(folder.resolve("cropped.avif"), ALLOWED);

        assertThat(cropped.hasSameSamples(ImageFiles.read(folder.resolve("part.avif"), ALLOWED)))
                .isTrue();
        assertThat(ImageFiles.describe(folder.resolve("cropped.avif")).width()).isEqualTo(cropped.width());
    }
}
