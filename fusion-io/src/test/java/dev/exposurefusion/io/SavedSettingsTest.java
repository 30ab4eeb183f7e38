package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.SavedSettingsProperties.IMAGE_HISTORY;
import static dev.exposurefusion.io.SavedSettingsProperties.SHORT;
import static dev.exposurefusion.io.SavedSettingsProperties.WITH_MASKS;
import static dev.exposurefusion.io.SavedSettingsProperties.packet;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SavedSettingsTest {
    @ParameterizedTest
    @EnumSource
    void onlyTheImagesOwnAreWritten(Carrier carrier) throws IOException {
        Metadata result = MetadataTest.camera().withSettings(SHORT);
        Metadata read = ImageFiles.read(carrier.write(result)).metadata();
        String png = text(Carrier.PNG.write(result));
        Metadata rawPacket =
                Metadata.none().withXmp(png.substring(png.indexOf("<x:xmpmeta"), png.indexOf("<?xpacket end")));
        assertThat(rawPacket.xmp().orElseThrow()).contains(SHORT);

        assertThat(text(carrier.write(result, true))).doesNotContain("method");
        for (Metadata source : new Metadata[] {read, rawPacket}) {
            assertThat(text(carrier.write(source.withSettings(null)))).doesNotContain("method");
            assertThat(ImageFiles.read(carrier.write(source.withSettings("other")))
                            .metadata()
                            .settings())
                    .contains("other");
        }
    }

    @ParameterizedTest
    @EnumSource(names = "RADIANCE", mode = EnumSource.Mode.EXCLUDE)
    void anotherProgramsHistoryIsKeptAndNotTakenForSettings(Carrier carrier) throws IOException {
        Metadata edited = Metadata.none()
                .withExif(new TagBlock()
                        .with(0x8769, new TagBlock().with(IMAGE_HISTORY, "sharpen = 2"))
                        .toBytes())
                .withXmp(packet("theirs"));
        assertThat(ImageFiles.read(carrier.write(edited)).metadata().settings()).isEmpty();
        Metadata back =
                ImageFiles.read(carrier.write(edited.withSettings(SHORT))).metadata();
        assertThat(text(back.exif().orElseThrow())).contains("sharpen = 2");
        assertThat(back.xmp().orElseThrow()).contains("theirs").doesNotContain("method");
    }

    @ParameterizedTest
    @EnumSource
    void theLongestAreReadBackAndLongerOnesRefused(Carrier carrier) throws IOException {
        for (String longest : new String[] {"\n".repeat(200_000), "é".repeat(200_000)}) {
            assertThat(ImageFiles.read(carrier.write(Metadata.none().withSettings(longest)))
                            .metadata()
                            .settings())
                    .contains(longest);
        }
        assertThatThrownBy(() -> carrier.write(Metadata.none().withSettings("x".repeat(200_001))))
                .isInstanceOf(ConfigurationException.class);
    }

    @ParameterizedTest
    @CsvSource({"JPEG, 1", "JPEG, 3", "JPEG_WITH_GAIN_MAP, 1", "JPEG_WITH_GAIN_MAP, 3", "PNG, 3", "TIFF, 3"})
    void exiftoolFindsThemValidAndKeepsThem(Carrier carrier, int repeats, @TempDir Path folder) throws Exception {
        String settings = WITH_MASKS.repeat(repeats);
        Files.write(folder.resolve("without"), carrier.write(MetadataTest.camera()));
        Path file = Files.write(
                folder.resolve("with"), carrier.write(MetadataTest.camera().withSettings(settings)));
        assertThat(Outside.run(folder, "exiftool -b -XMP:Settings with")).isEqualTo(settings);
        assertThat(Outside.run(folder, "exiftool -validate -warning -a with"))
                .isEqualTo(Outside.run(folder, "exiftool -validate -warning -a without"));
        Outside.run(folder, "exiftool -q -XMP:Rating=5 with");
        assertThat(ImageFiles.describe(file).metadata().settings()).contains(settings);
    }

    @Test
    void imageMagickReadsARadianceFileThatHasThem(@TempDir Path folder) throws Exception {
        Image radiance = scene(9, 8).withMetadata(Metadata.none().withSettings(WITH_MASKS));
        RadianceFiles.write(radiance, folder.resolve("out.hdr"), WriteOptions.defaults());
        assertThat(Outside.run(folder, "identify -format %wx%h out.hdr")).isEqualTo("9x8");
    }

    private static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
