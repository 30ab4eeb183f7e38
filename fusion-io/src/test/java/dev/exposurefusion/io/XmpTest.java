package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.fixtures.TagBlock;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class XmpTest {
    private static final String GAIN_MAP = "http://ns.adobe.com/hdr-gain-map/1.0/";

    static String packet(String attributes, String elements) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                + "<rdf:Description xmlns:dc='http://purl.org/dc/elements/1.1/' " + attributes + ">" + elements
                + "</rdf:Description></rdf:RDF></x:xmpmeta>";
    }

    private static byte[] tiff(String packet) {
        return TagBlock.greyTiff(4, 4, 8)
                .with(279, 16)
                .with(700, packet.getBytes(StandardCharsets.UTF_8))
                .toBytes(new byte[16]);
    }

    private static List<String> warnings(String packet) {
        try (OpenBracket open =
                OpenBracket.of(List.of(ImageSource.of(tiff(packet), "a.tif")), ReadOptions.defaults())) {
            assertThat(open.read()).hasSize(1);
            return open.warnings();
        }
    }

    private static String rewritten(String packet) {
        return ImageFiles.read(Encodings.encode(ImageFiles.read(tiff(packet)), ImageFormat.PNG))
                .metadata()
                .xmp()
                .orElse("");
    }

    @Test
    void whatXmlForbidsCostsOnlyItself() {
        String packet = packet("", "<dc:title>a&nbsp;b\1c&#x0B;d & e &amp; <![CDATA[f&g]]></dc:title>");

        assertThat(rewritten(packet)).contains("a\u00a0b c d &amp; e &amp; f&amp;g");
        assertThat(warnings(packet)).isEmpty();
    }

    @Test
    void aPacketThatIsLeftOutGetsAWarning() {
        String namespaces =
                IntStream.range(0, 3000).mapToObj(i -> "xmlns:n" + i + "='u'").collect(Collectors.joining(" "));

        for (String packet : List.of(packet("", "<dc:title>"), packet(namespaces, "<dc:title>a</dc:title>"))) {
            assertThat(warnings(packet)).singleElement().asString().contains("a.tif: its XMP");
            assertThat(rewritten(packet)).isEmpty();
        }
    }

    @Test
    void anOldGainMapIsReportedAndLeavesNoDeclaration() {
        String packet = packet("xmlns:hdrgm='" + GAIN_MAP + "' hdrgm:Version='1.0'", "<dc:title>Lake</dc:title>");

        assertThat(rewritten(packet)).contains("Lake").doesNotContain(GAIN_MAP);
        assertThat(warnings(packet)).singleElement().asString().contains("gain map is dropped");
    }
}
