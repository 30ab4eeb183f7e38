package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.IOException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SavedSettingsProperties {
    static final String SHORT = "version = 1\nmethod = eef\nbeta = 0.3\n";
    static final String WITH_MASKS = SHORT + "mask = " + "Ab9+/".repeat(6000) + "\n";
    static final int IMAGE_HISTORY = 0x9213;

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

    static String packet(String value) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                + "<rdf:Description xmlns:o='urn:own' o:Settings='" + value + "'/></rdf:RDF></x:xmpmeta>";
    }
}
