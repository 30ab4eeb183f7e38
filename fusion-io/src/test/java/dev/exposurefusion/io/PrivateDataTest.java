package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Outside.run;
import static dev.exposurefusion.fixtures.Pictures.scene;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateDataTest {
    private static final WriteOptions PRIVATE = WriteOptions.defaults().withStripPrivate(true);
    private static final String XMP = """
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description rdf:about="" xmlns:aux="http://ns.adobe.com/exif/1.0/aux/" xmlns:exif="http://ns.adobe.com/exif/1.0/"
             xmlns:drone="http://www.dji.com/drone-dji/1.0/" xmlns:ext="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
             xmlns:dc="http://purl.org/dc/elements/1.1/" aux:SerialNumber="SECRET" aux:OwnerName="SECRET" aux:Lens="kept-lens"
             drone:GpsLongtitude="SECRET" drone:AbsoluteAltitude="SECRET" drone:LRFTargetLat="SECRET" drone:GimbalYawDegree="kept-yaw">
            <exif:MakerNote>SECRET</exif:MakerNote><drone:UTMEasting>SECRET</drone:UTMEasting>
            <exif:GPSLatitude>SECRET</exif:GPSLatitude><aux:LensSerialNumber>SECRET</aux:LensSerialNumber>
            <ext:LocationCreated><rdf:Bag><rdf:li rdf:parseType="Resource"><exif:GPSLongitude>SECRET</exif:GPSLongitude>
            <ext:City>kept-city</ext:City></rdf:li><rdf:li exif:GPSLatitude="SECRET"/></rdf:Bag></ext:LocationCreated>
            <dc:subject><rdf:Bag><rdf:li>geo:lat=SECRET</rdf:li><rdf:li>kept-keyword</rdf:li></rdf:Bag></dc:subject>
            <drone:Coordinates>SECRET</drone:Coordinates>
            <dc:rights><rdf:Alt><rdf:li xml:lang="x-default">kept-rights</rdf:li></rdf:Alt></dc:rights>
            </rdf:Description></rdf:RDF></x:xmpmeta>""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "gain.jpg", "out.png", "out.tif"})
    void positionSerialNumbersAndOwnerGoAndTheRestStays(String name) throws IOException {
        TagBlock photo = new TagBlock()
                .with(0x9003, "2024:05:06 07:08:09")
                .with(0x927C, "a maker's note with a SECRET".getBytes(ISO_8859_1))
                .with(0xA430, "SECRET")
                .with(0xA431, "SECRET")
                .with(0xA435, "SECRET")
                .with(0xFDE9, "SECRET");
        TagBlock main = new TagBlock()
                .with(271, "kept-maker")
                .with(315, "kept-artist")
                .with(34737, "SECRET")
                .with(0x8769, photo)
                .with(0x8825, new TagBlock().with(18, "SECRET"));
        Image picture = scene(30, 20)
                .withMetadata(Metadata.none().withExif(main.toBytes()).withXmp(XMP));
        Path file = folder.resolve(name);

        ImageFiles.write(
                picture,
                file,
                name.startsWith("gain") ? PRIVATE.withGainMap(scene(3, 2, 1, SampleType.UINT8, 1), 2) : PRIVATE);

        assertThat(Files.readString(file, ISO_8859_1))
                .doesNotContain("SECRET")
                .contains(
                        "2024:05:06",
                        "kept-maker",
                        "kept-artist",
                        "kept-lens",
                        "kept-yaw",
                        "kept-city",
                        "kept-keyword",
                        "kept-rights");
    }

    @Test
    void aCamerasMakerNoteGoesButItsLensStays() throws Exception {
        Path original = Shared.path("data/moving/hall/IMG_0959.JPG").toAbsolutePath();
        ImageFiles.write(ImageFiles.read(original), folder.resolve("all.jpg"));
        ImageFiles.write(ImageFiles.read(original), folder.resolve("private.jpg"), PRIVATE);

        assertThat(run(folder, "exiftool -s -MakerNotes:all all.jpg")).contains("Serial");
        assertThat(run(folder, "exiftool -s -a -G private.jpg"))
                .contains("LensModel", "ExposureTime")
                .doesNotContain("Serial", "MakerNotes", "Owner");
    }
}
