package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Outside.run;
import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.Encodings.encode;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.internal.colour.ProfileWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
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

class MetadataTest {
    private static final String XMP = """
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description rdf:about="" xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/"
             xmlns:tiff="http://ns.adobe.com/tiff/1.0/" xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"
             crs:Exposure2012="+1.5" photoshop:City="Besançon &amp; around">
            <tiff:Orientation>6</tiff:Orientation><photoshop:Credit>A &lt; B</photoshop:Credit>
            </rdf:Description></rdf:RDF></x:xmpmeta>""";

    @TempDir
    Path folder;

    static Metadata camera() {
        TagBlock photo = new TagBlock()
                .with(0x829A, 0.25)
                .with(0x829D, 4.0)
                .with(0x8827, 400)
                .with(0x9003, "2024:05:06 07:08:09")
                .with(0x9291, "25")
                .with(0xA002, 6000)
                .with(0xA434, "50 mm lens");
        TagBlock main = new TagBlock()
                .with(271, "Maker")
                .with(274, 6)
                .with(0x8769, photo)
                .with(0x8825, new TagBlock().with(1, "N"));
        return Metadata.none()
                .withExif(main.toBytes())
                .withXmp(XMP)
                .withIccProfile(ProfileWriter.adobeRgb())
                .withProcessing("eef beta=0.3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
    void survivesWritingAndReading(String name) {
        Path file = folder.resolve(name);
        ImageFiles.write(scene(30, 20).withMetadata(camera()), file);
        Metadata back = ImageFiles.read(file).metadata();
        assertThat(back.name()).contains(file.toString());
        assertThat(back.iccProfile().orElseThrow()).isEqualTo(ProfileWriter.adobeRgb());
        assertThat(back.processing()).contains("eef beta=0.3");
        assertThat(back.xmp().orElseThrow())
                .contains("Besançon &amp; around", "A &lt; B")
                .doesNotContain("Exposure2012", "Orientation");
        ImageDescription description = ImageFiles.describe(file);
        assertThat(description.width()).isEqualTo(30);
        assertThat(description.captureTime()).contains(LocalDateTime.of(2024, 5, 6, 7, 8, 9, 250_000_000));
        assertThat(description.exposure().orElseThrow()).isCloseTo(-4, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
    void stripLeavesOnlyTheProfile(String name) throws IOException {
        Path file = folder.resolve(name);
        ImageFiles.write(
                scene(30, 20).withMetadata(camera()),
                file,
                WriteOptions.defaults().withStrip(true));
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("Maker", "2024", "beta", "around");
        assertThat(ImageFiles.read(file).metadata().iccProfile()).isPresent();
    }

    @ParameterizedTest
    @CsvSource({
        "in.jpg, out.jpg",
        "in.jpg, out.png",
        "in.jpg, out.tif",
        "in.tif, out.jpg",
        "in.png, out.tif",
        "in.webp, out.png"
    })
    void exiftoolFindsIt(String in, String out) throws Exception {
        ImageFiles.write(scene(30, 20), folder.resolve("source.jpg"));
        run(folder, "convert source.jpg " + in);
        run(
                folder,
                "exiftool -q -Make=Maker -Model=One -LensModel=Fifty -DateTimeOriginal=2024:05:06T07:08:09 -GPSLatitude=47.25"
                        + " -GPSLatitudeRef=N -Copyright=©Someone -Orientation#=6 -XMP:City=Lyon " + in);
        if (in.equals("in.jpg")) {
            run(folder, "exiftool -q -ThumbnailImage<=source.jpg -IPTC:By-line=Somebody in.jpg");
        }
        Image image = ImageFiles.read(folder.resolve(in));
        ImageFiles.write(image.withMetadata(image.metadata().withProcessing("eef beta=0.3")), folder.resolve(out));
        String found = run(
                folder,
                "exiftool -n -S -Make -Model -LensModel -DateTimeOriginal -GPSLatitude -City -Orientation -Software"
                        + " -ImageWidth -ExifImageWidth -ThumbnailLength " + out);
        assertThat(found.lines())
                .containsExactly(
                        "Make: Maker",
                        "Model: One",
                        "LensModel: Fifty",
                        "DateTimeOriginal: 2024:05:06 07:08:09",
                        "GPSLatitude: 47.25",
                        "City: Lyon",
                        "Orientation: 1",
                        "Software: Exposure Fusion: eef beta=0.3",
                        "ImageWidth: 20",
                        "ExifImageWidth: 20");
        assertThat(run(folder, "exiftool -S -Copyright -Artist " + out))
                .contains(in.equals("in.jpg") ? List.of("Someone", "Somebody") : List.of("Someone"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
    void aLensNamedOnlyInTheMakerNoteIsKept(String name) throws Exception {
        Image image = ImageFiles.read(Shared.path("data/camera/night-18mp/IMG_6538.JPG"))
                .crop(0, 0, 16, 16);
        ImageFiles.write(image, folder.resolve(name));
        assertThat(run(folder, "exiftool -S -LensModel -Warning -ThumbnailLength " + name)
                        .lines())
                .containsExactly("LensModel: EF-S18-135mm f/3.5-5.6 IS USM");
    }

    @Test
    void exifTooLargeForJpegLosesOnlyItsLargestTag() {
        byte[] exif =
                new TagBlock().with(270, "x".repeat(70_000)).with(271, "Maker").toBytes();
        byte[] file = encode(scene(8, 8).withMetadata(Metadata.none().withExif(exif)), ImageFormat.JPEG);
        assertThat(new String(ImageFiles.read(file).metadata().exif().orElseThrow(), ISO_8859_1))
                .contains("Maker")
                .doesNotContain("xxx");
    }

    @Test
    void aProfileLargerThanAJpegSegmentIsKept() {
        byte[] profile = Arrays.copyOf(ProfileWriter.adobeRgb(), 150_000);
        byte[] file = encode(scene(8, 8).withMetadata(Metadata.none().withIccProfile(profile)), ImageFormat.JPEG);
        assertThat(ImageFiles.read(file).metadata().iccProfile().orElseThrow()).isEqualTo(profile);
    }

    @Test
    void describingAStreamReadsOnlyItsStart() {
        byte[] file = encode(scene(900, 900), ImageFormat.JPEG);
        ByteArrayInputStream in = new ByteArrayInputStream(file);
        assertThat(ImageFiles.describe(in, "big.jpg").height()).isEqualTo(900);
        assertThat(in.available()).isGreaterThan(file.length / 2);
    }

    private static String packet(String properties) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description"
                + " xmlns:d='http://www.dji.com/drone-dji/1.0/' xmlns:p='http://ns.google.com/photos/1.0/panorama/' xmlns:h='http://ns.adobe.com/hdr-gain-map/1.0/' xmlns:o='urn:own' "
                + properties + "</rdf:Description></rdf:RDF></x:xmpmeta>";
    }

    @Test
    void unknownXmpIsKeptAndWhatCountsPixelsFollowsACrop() {
        Metadata whole = Metadata.none()
                .withXmp(
                        packet(
                                "o:format='A4' h:Version='1.0' d:CalibratedOpticalCenterX='2736.5' p:CroppedAreaTopPixels='10'><p:CroppedAreaImageWidthPixels>600</p:CroppedAreaImageWidthPixels>"));
        byte[] file = encode(
                scene(8, 8).withMetadata(Placement.cropped(scene(40, 20).withMetadata(whole), 5, 7, 8, 8)),
                ImageFormat.JPEG);
        assertThat(ImageFiles.read(file).metadata().xmp().orElseThrow())
                .contains("o:format=\"A4\"", "CenterX=\"2731.5\"", "TopPixels=\"17\"", "WidthPixels>8<")
                .doesNotContain("h:Version");
    }

    @Test
    void aGeoTiffStaysInPlaceWhenCropped() throws Exception {
        Image map = ImageFiles.read(TagBlock.greyTiff(8, 8, 8)
                .with(33550, DoubleBuffer.wrap(new double[] {0.5, 0.25, 0}))
                .with(33922, DoubleBuffer.wrap(new double[] {0, 0, 0, 500, 4000, 0}))
                .with(34735, new char[] {1, 1, 0, 1, 3072, 0, 1, 32633})
                .toBytes(new byte[64]));
        ImageFiles.write(
                map.crop(2, 4, 4, 4).withMetadata(Placement.cropped(map, 2, 4, 4, 4)), folder.resolve("out.tif"));
        assertThat(run(folder, "exiftool -n -T -ModelTiePoint -ProjectedCSType out.tif"))
                .isEqualTo("0 0 0 501 3999 0\t32633\n");
    }

    @ParameterizedTest
    @CsvSource({"in.jpg, out.jpg", "in.jpg, out.png", "in.png, out.tif", "in.png, out.jpg"})
    void theResolutionIsKept(String in, String out) throws Exception {
        run(folder, "convert -size 8x8 xc:red -units PixelsPerInch -density 600 " + in);
        ImageFiles.write(ImageFiles.read(folder.resolve(in)), folder.resolve(out));
        assertThat(Double.parseDouble(run(folder, "identify -units PixelsPerInch -format %[fx:resolution.x] " + out)))
                .isCloseTo(600, within(0.1));
    }

    /** Canon's note is a bare directory, whose tag 0x95 names the lens. */
    @ParameterizedTest
    @CsvSource({"whole, 0, true", "\u00ff\u00d8\u00ff\u00db, 0, false", "whole, 5000, false"})
    void aNoteWithAPreviewOrAValueOutsideItIsDroppedButNotItsLens(String value, int astray, boolean kept) {
        ByteBuffer note = ByteBuffer.allocate(64);
        byte[] exif = new TagBlock()
                .with(271, "Canon")
                .with(0x8769, new TagBlock().with(0x927C, note.array()))
                .toBytes();
        int start = exif.length - 64;
        note.putChar((char) 2)
                .putInt(0x00070002)
                .putInt(8)
                .putInt(start + 30 + astray)
                .putInt(0x00950002)
                .putInt(12)
                .putInt(start + 38)
                .putInt(0);
        note.put(value.getBytes(ISO_8859_1)).position(38).put("EF50mm f/2\0NOTE".getBytes(ISO_8859_1));
        System.arraycopy(note.array(), 0, exif, start, 64);
        String written = new String(
                encode(
                        ImageFiles.read(Encodings.withExif(encode(scene(8, 8), ImageFormat.JPEG), exif)),
                        ImageFormat.JPEG),
                ISO_8859_1);
        assertThat(written).contains("EF50mm f/2");
        assertThat(written.contains("NOTE")).isEqualTo(kept);
    }

    @Test
    void whatCountsPixelsFollowsAResize() {
        Metadata whole = Metadata.none()
                .withXmp(
                        packet(
                                "d:CalibratedOpticalCenterX='21' p:FullPanoWidthPixels='200' p:FullPanoHeightPixels='100' p:CroppedAreaLeftPixels='60' p:CroppedAreaTopPixels='32'>"));

        Metadata resized = Placement.resized(scene(10, 5).withMetadata(whole), 40, 20);

        assertThat(resized.xmp().orElseThrow())
                .contains(
                        "CenterX=\"5.25",
                        "FullPanoWidthPixels=\"50\"",
                        "LeftPixels=\"15\"",
                        "TopPixels=\"8\"",
                        "ImageWidthPixels=\"10\"");
    }

    @ParameterizedTest
    @CsvSource({"1,1 2", "2,0.25 1.25"})
    void aGeoTiffAndALayerStayInPlaceWhenResized(int rasterType, String tiePixel) throws Exception {
        Image map = ImageFiles.read(TagBlock.greyTiff(8, 8, 8)
                .with(282, 100.0)
                .with(283, 100.0)
                .with(286, 2.0)
                .with(287, 0.4)
                .with(33550, DoubleBuffer.wrap(new double[] {0.5, 0.25, 0}))
                .with(33922, DoubleBuffer.wrap(new double[] {
                    rasterType == 1 ? 2 : 1, rasterType == 1 ? 4 : 3, 0, 500, 4000, 0
                }))
                .with(34735, new char[] {1, 1, 0, 1, 1025, 0, 1, (char) rasterType})
                .with(0x8769, new TagBlock().with(0xA20E, 400.0))
                .toBytes(new byte[64]));
        Image half = Resizing.toFit(map, 4);

        ImageFiles.write(half.withMetadata(Placement.resized(half, 8, 8)), folder.resolve("out.tif"));

        assertThat(run(folder, "exiftool -n -T -ModelTiePoint -PixelScale -XPosition -FocalPlaneXResolution out.tif"))
                .isEqualTo(tiePixel + " 0 500 4000 0\t1 0.5 0\t1\t200\n");
    }

    @Test
    void aPictureThatWasConvertedToSrgbSaysSo() throws Exception {
        Metadata uncalibrated = Metadata.none()
                .withExif(new TagBlock()
                        .with(0x8769, new TagBlock().with(0xA001, new char[] {0xFFFF}))
                        .toBytes());

        ImageFiles.write(
                ImageFiles.toSrgb(scene(8, 8).withMetadata(uncalibrated), Execution.standard()),
                folder.resolve("out.jpg"));

        assertThat(run(folder, "exiftool -T -ColorSpace out.jpg")).isEqualTo("sRGB\n");
    }

    @ParameterizedTest
    @CsvSource({"in.jpg, UTF8", "in.jpg, Latin", "in.tif, UTF8", "in.tif, Latin"})
    void iptcCreditsBecomeExifTagsInEitherEncoding(String name, String charset) throws Exception {
        ImageFiles.write(scene(30, 20), folder.resolve(name));
        Files.writeString(
                folder.resolve("tags"),
                "-IPTC:By-line=Zoë\n-IPTC:By-line=Second\n-IPTC:CopyrightNotice=© Someone\n-IPTC:Caption-Abstract=Lyon\n");
        run(folder, "exiftool -q -charset iptc=" + charset + " -@ tags " + name);
        byte[] exif =
                ImageFiles.describe(folder.resolve(name)).metadata().exif().orElseThrow();
        assertThat(new String(exif, StandardCharsets.UTF_8)).contains("Zoë\0", "© Someone\0", "Lyon\0");
    }
}
