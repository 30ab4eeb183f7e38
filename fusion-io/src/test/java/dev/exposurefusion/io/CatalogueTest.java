package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keywords, ratings and labels reach the result from wherever a catalogue program put them. */
class CatalogueTest {
    @TempDir
    Path folder;

    private static String packet(String attributes, String... keywords) {
        String items =
                Stream.of(keywords).map(word -> "<rdf:li>" + word + "</rdf:li>").collect(Collectors.joining("\n"));
        return """
                <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                <rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
                 xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/" crs:Exposure2012="+1.00" %s>
                <dc:subject><rdf:Bag>%s</rdf:Bag></dc:subject></rdf:Description></rdf:RDF></x:xmpmeta>""".formatted(attributes, items);
    }

    private Path frame(String name, String xmp) {
        ImageFiles.write(Pictures.scene(16, 16).withMetadata(Metadata.none().withXmp(xmp)), folder.resolve(name));
        return folder.resolve(name);
    }

    private String result(WriteOptions options, Path... frames) throws Exception {
        ImageFiles.write(ImageFiles.readAll(List.of(frames)).get(0), folder.resolve("out.jpg"), options);
        return Outside.run(folder, "exiftool -T -XMP:Subject -XMP:Rating -XMP:Label -XMP:Exposure2012 out.jpg")
                .strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xmp", "a.jpg.xmp", "a.XMP"})
    void aSidecarCountsBeforeTheFilesOwnValuesAndBringsNoDevelopSettings(String name) throws Exception {
        Path frame = frame("a.jpg", packet("xmp:Rating='0' xmp:Label='Red'", "old"));
        Files.writeString(
                folder.resolve(name),
                "\uFEFF" + packet("xmp:Rating='4'", "B&amp;B &lt;1&gt;", "Zürich", "geo:lat=47.3"));

        assertThat(result(WriteOptions.defaults(), frame)).isEqualTo("B&B <1>, Zürich, geo:lat=47.3\t4\tRed\t-");
        assertThat(result(WriteOptions.defaults().withStripPrivate(true), frame))
                .startsWith("B&B <1>, Zürich\t4");
        assertThat(result(WriteOptions.defaults().withStrip(true), frame)).isEqualTo("-\t-\t-\t-");
    }

    @Test
    void whatOneFrameWasGivenCountsForTheBracket() throws Exception {
        assertThat(result(
                        WriteOptions.defaults(),
                        frame("a.jpg", packet("xmp:Rating='0'", "boat")),
                        frame("b.jpg", packet("xmp:Rating='5'", "sea", "boat"))))
                .isEqualTo("boat, sea\t5\t-\t-");
    }

    @ParameterizedTest
    @CsvSource({
        "a.jpg,false,,iptc",
        "a.tif,false,,iptc",
        "a.jpg,true,-IPTCDigest=new,xmp",
        "a.jpg,true,-IPTCDigest=00112233445566778899aabbccddeeff,iptc"
    })
    void iptcKeywordsCountUnlessXmpHasItsOwnAndIsUpToDate(String name, boolean hasXmp, String digest, String expected)
            throws Exception {
        Path frame = frame(name, hasXmp ? packet("", "xmp") : null);
        Outside.run(folder, "exiftool -q -IPTC:Keywords=iptc " + (digest == null ? "" : digest + " ") + name);

        assertThat(result(WriteOptions.defaults(), frame)).startsWith(expected + "\t");
    }

    @Test
    void aDamagedSidecarGivesAWarning() throws Exception {
        Path frame = frame("a.jpg", null);
        Files.writeString(folder.resolve("a.xmp"), packet("", "word").substring(0, 300));

        try (OpenBracket bracket = OpenBracket.of(List.of(ImageSource.of(frame)), ReadOptions.defaults())) {
            bracket.read();
            assertThat(bracket.warnings()).singleElement().asString().contains("sidecar is damaged");
        }
    }
}
