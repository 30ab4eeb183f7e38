package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SavedSettingsProperties {
    private static final String SHORT = "version = 1\nmethod = eef\nbeta = 0.3\n";
    private static final String WITH_MASKS = SHORT + "mask = " + "Ab9+/".repeat(6000) + "\n";
    private static final int IMAGE_HISTORY = 0x9213;

    enum Carrier {
        JPEG,
        JPEG_WITH_GAIN_MAP,
        PNG,
        TIFF,
        RADIANCE;

        byte[] write(Metadata metadata, boolean strip) throws IOException {
            WriteOptions options = WriteOptions.defaults().withStrip(strip);
            OutputFormat format = this == JPEG_WITH_GAIN_MAP ? OutputFormat.JPEG : OutputFormat.valueOf(name());
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            format.write(
                    scene(9, 8).withMetadata(metadata),
                    format.depths.get(0),
                    this == JPEG_WITH_GAIN_MAP ? options.withGainMap(scene(3, 2, 1, SampleType.UINT8, 1), 2) : options,
                    out);
            return out.toByteArray();
        }

        byte[] write(Metadata metadata) throws IOException {
            return write(metadata, false);
        }
    }

    /** Any characters, among what would end a header, a line or an element if it were written as it is. */
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.strings().all().ofMaxLength(8),
                        Arbitraries.integers().between(90, 210).map("x"::repeat),
                        Arbitraries.of(
                                "\n",
                                "\r\n",
                                " ",
                                "\\",
                                "\\\n",
                                "\\u0041",
                                "$1",
                                "&amp;",
                                "</rdf:RDF>",
                                "<!DOCTYPE",
                                " about=\"a\"",
                                "\n\n-Y 1 +X 1\n",
                                "\nFORMAT=32-bit_rle_xyze\n",
                                "é😀",
                                SHORT,
                                WITH_MASKS))
                .list()
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 200)
    void anyTextComesBackAndChangesNothingElse(
            @ForAll Carrier carrier, @ForAll("texts") String text, @ForAll boolean fromCamera) throws IOException {
        Metadata source = fromCamera ? MetadataTest.camera() : Metadata.none();
        byte[] file = carrier.write(source.withSettings(text));
        assertThat(ImageSource.of(file, "file").describe().metadata().settings())
                .contains(text);
        Image with = ImageFiles.read(file);
        Image without = ImageFiles.read(carrier.write(source));
        assertThat(with.metadata().settings()).contains(text);
        assertThat(without.metadata().settings()).isEmpty();
        assertThat(with.hasSameSamples(without)).isTrue();
        assertThat(with.metadata().exif().orElse(null))
                .isEqualTo(without.metadata().exif().orElse(null));
        assertThat(with.metadata().processing()).isEqualTo(without.metadata().processing());
        assertThat(with.metadata().xmp().orElse("").contains("Besançon"))
                .isEqualTo(fromCamera && carrier != Carrier.RADIANCE);
    }

    /** Up to sizes at which the camera's own blocks no longer fit. */
    @Property(seed = "2", tries = 150)
    void inAFullJpegTheyDisplaceNothing(
            @ForAll boolean gainMap, @ForAll boolean masks, @ForAll @IntRange(min = 0, max = 40) int step)
            throws IOException {
        Carrier carrier = gainMap ? Carrier.JPEG_WITH_GAIN_MAP : Carrier.JPEG;
        String history = "h".repeat(63_500 + 50 * step);
        String caption = "c".repeat(63_500 + 50 * step);
        Metadata camera = Metadata.none()
                .withExif(new TagBlock()
                        .with(0x8769, new TagBlock().with(IMAGE_HISTORY, history))
                        .toBytes())
                .withXmp(packet(caption));
        String settings = masks ? WITH_MASKS : SHORT;
        Metadata without = ImageFiles.read(carrier.write(camera)).metadata();
        Metadata with =
                ImageFiles.read(carrier.write(camera.withSettings(settings))).metadata();
        assertThat(with.settings()).contains(settings);
        assertThat(with.exif().orElse(null)).isEqualTo(without.exif().orElse(null));
        assertThat(with.xmp().orElse("").contains(caption))
                .isEqualTo(without.xmp().orElse("").contains(caption));
    }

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

    private static String packet(String value) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                + "<rdf:Description xmlns:o='urn:own' o:Settings='" + value + "'/></rdf:RDF></x:xmpmeta>";
    }

    private static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
