package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.fixtures.Shared;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real converters, on files that the tests write and on real cameras' files. */
class ConverterTest {
    private static final ReadOptions ALLOWED = ReadOptions.defaults().withConverters(true);

    @TempDir
    Path folder;

    /** Grey at 0.1 on the left, and a lamp of 4 on the right. */
    private static RawFiles camera() {
        return new RawFiles(96, 64, (c, x, y) -> x < 48 ? 0.1 : 4);
    }

    private List<Image> develop(byte[]... files) throws Exception {
        Outside.require("dcraw_emu");
        List<Path> paths = new ArrayList<>();
        for (byte[] file : files) {
            paths.add(Files.write(folder.resolve("-x " + paths.size() + ";$(a).dng"), file));
        }
        return ImageFiles.readAll(paths, ALLOWED);
    }

    private static void assertGrey(Image image, int x, double light) {
        for (int c = 0; c < 3; c++) {
            assertThat(image.metadata().response().orElseThrow().applyAsDouble(image.sample(c, x, 30)))
                    .isCloseTo(light, within(0.02 * light));
        }
    }

    @Test
    void rawFramesKeepTheirExposuresAndShareOneWhiteBalance() throws Exception {
        List<Image> frames = develop(
                camera().with(50728, new double[] {0.8, 1, 0.4}).shoot(0.2, 0),
                camera().shoot(1, 1),
                camera().with(50728, new double[] {0.3, 1, 0.9}).shoot(4, 2));
        assertThat(frames)
                .allMatch(
                        frame -> frame.sampleType() == SampleType.UINT16 && ImageFiles.hasWideGamut(frame.metadata()));
        assertGrey(frames.get(0), 20, 0.02);
        assertGrey(frames.get(0), 70, 0.8);
        assertGrey(frames.get(1), 20, 0.1);
        assertGrey(frames.get(2), 20, 0.4);
        assertGrey(frames.get(2), 70, 1);
    }

    @Test
    void aFrameThatNearlyClipsIsNotBrightened() throws Exception {
        assertGrey(develop(camera().shoot(0.2, 0)).get(0), 70, 0.8);
    }

    @Test
    void aSensorThatClipsEarlyGivesWhiteAndKeepsTheRatioOfExposures() throws Exception {
        List<Image> frames = develop(
                camera().clippingAt(0.8).shoot(0.1, 0), camera().clippingAt(0.8).shoot(1, 1));
        assertGrey(frames.get(1), 70, 1);
        assertGrey(frames.get(1), 20, 0.1 / 0.795);
        assertGrey(frames.get(0), 70, 0.4 / 0.795);
    }

    @Test
    void aRawFileIsTurnedUprightAndGivesItsCameraData() throws Exception {
        Image image = develop(camera().with(274, new char[] {6}).shoot(1, 5)).get(0);
        assertThat(List.of(image.width(), image.height())).containsExactly(64, 96);
        assertThat(image.sample(1, 30, 80)).isGreaterThan(2 * image.sample(1, 30, 10));
        ImageFiles.write(image, folder.resolve("out.jpg"));
        assertThat(
                        Outside.run(
                                folder,
                                "exiftool -n -T -Model -LensModel -DateTimeOriginal -ExposureTime -GPSLatitude -Orientation out.jpg"))
                .isEqualTo("One\t50mm test lens\t2024:05:01 12:00:05\t0.01\t47.25\t1\n");
    }

    @Test
    void realRawFilesAreDeveloped() {
        Outside.require("dcraw_emu");
        Image chart = ImageFiles.read(Shared.path("data/raw/colorchart.dng"), ALLOWED);
        assertThat(chart).hasToString("1734 x 1156 RGB UINT16");
        assertThat(Pictures.meanLuma(chart)).isBetween(0.1, 0.7);
        assertThat(ImageFiles.read(Shared.path("data/raw/dc50.kdc"), ALLOWED)).hasToString("768 x 512 RGB UINT16");
    }

    @ParameterizedTest
    @CsvSource({
        "CanonRaw.cr2, 2005-08-03T18:59:18",
        "CanonRaw.cr3, 2018-02-21T12:08:56.210",
        "FujiFilm.raf, 2007-05-22T13:58:30",
        "Nikon.nef, 2004-06-09T16:02:35"
    })
    void headersAreReadWithoutAConverterAndNoPictureIsMadeUp(String name, LocalDateTime time) {
        Path file = Shared.path("data/raw/headers-only/" + name);
        ImageDescription description = ImageFiles.describe(file);
        assertThat(description.format()).isEqualTo(ImageFormat.RAW);
        assertThat(description.captureTime()).contains(time);
        assertThat(description.exposure()).isPresent();
        assertThatThrownBy(() -> ImageFiles.read(file, ALLOWED)).isInstanceOf(ImageFileException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "heif-enc -q 95 in.jpg -o out, HEIC, 1",
        "heif-enc -q 95 in.jpg -o out, HEIC, 6",
        "avifenc -s 10 --min 0 --max 4 in.jpg out, AVIF, 3",
        "avifenc -s 10 --min 0 --max 4 in.jpg out, AVIF, 4",
        "avifenc -s 10 --min 0 --max 4 in.jpg out, AVIF, 6",
        "avifenc -s 10 --min 0 --max 4 in.jpg out, AVIF, 7",
        "cjxl --quiet in.jpg out, JPEG_XL, 8"
    })
    void otherFormatsGiveThePictureUprightWithItsProfileAndCameraData(
            String encoder, ImageFormat format, int orientation) throws Exception {
        ImageFiles.write(
                Pictures.draw(130, 96, 3, (c, x, y) -> (x + 2.0 * y + 30 * c) / 400)
                        .withMetadata(MetadataTest.camera().withProcessing(null)),
                folder.resolve("in.jpg"));
        Outside.run(folder, "exiftool -q -Orientation#=" + orientation + " in.jpg");
        Outside.run(folder, encoder);
        Path file = folder.resolve("out");
        Image original = ImageFiles.read(folder.resolve("in.jpg"));
        ImageDescription description = ImageFiles.describe(file);
        assertThat(description.format()).isEqualTo(format);
        assertThat(description.width()).isEqualTo(original.width());
        assertThat(description.sampleType()).isEqualTo(SampleType.UINT8);
        assertThat(description.captureTime()).contains(LocalDateTime.of(2024, 5, 6, 7, 8, 9, 250_000_000));
        Image image = ImageFiles.read(file, ALLOWED);
        assertThat(Pictures.psnr(image, original)).isGreaterThan(35);
        assertThat(image.metadata().iccProfile()).isPresent();
        assertThat(new String(image.metadata().exif().orElseThrow(), StandardCharsets.ISO_8859_1))
                .contains("50 mm lens");

        byte[] whole = Files.readAllBytes(file);
        assertThatThrownBy(() -> ImageFiles.read(whole))
                .isInstanceOfSatisfying(
                        FusionException.class,
                        refusal -> assertThat(refusal.advice(FusionException.Caller.JAVA)
                                        .orElseThrow())
                                .contains("withConverters"));
        assertThatThrownBy(() -> ImageFiles.read(whole, ALLOWED.withMaxPixels(1000)))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> ImageFiles.read(Arrays.copyOf(whole, whole.length - 40), ALLOWED))
                .isInstanceOf(ImageFileException.class);
    }

    @Test
    void aCutRawFileIsAnError() throws Exception {
        Outside.require("dcraw_emu");
        for (String name : List.of("colorchart.dng", "dc50.kdc")) {
            byte[] whole = Files.readAllBytes(Shared.path("data/raw/" + name));
            assertThatThrownBy(() -> ImageFiles.read(Arrays.copyOf(whole, whole.length * 3 / 4), ALLOWED))
                    .as(name)
                    .isInstanceOf(ImageFileException.class);
        }
    }

    @Test
    void aRawFileThatComesOutBlackIsAnError() {
        Outside.require("dcraw_emu");
        assertThatThrownBy(() -> ImageFiles.read(camera().shoot(0, 0), ALLOWED)).hasMessageContaining("black");
    }
}
