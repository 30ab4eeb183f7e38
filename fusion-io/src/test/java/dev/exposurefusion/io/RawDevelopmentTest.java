package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.raw.Dng;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a DNG says of itself is applied. The files come from a camera whose primaries are those of sRGB. */
class RawDevelopmentTest {
    private static final ReadOptions LINEAR =
            ReadOptions.defaults().withConverters(true).withLinearRaw(true);
    private static final ReadOptions CURVED = LINEAR.withLinearRaw(false);
    private static final int GAIN_MAP = 9;

    @TempDir
    Path folder;

    private static Image read(RawFiles camera, ReadOptions options) {
        Outside.require("dcraw_emu");
        return ImageFiles.read(camera.shoot(1, 0), options);
    }

    /** Returns a list of opcodes that are not optional. */
    static byte[] opcodes(int id, ByteBuffer... parameters) {
        ByteBuffer list = ByteBuffer.allocate(4096).putInt(parameters.length);
        for (ByteBuffer own : parameters) {
            list.putInt(id).putInt(0x01030000).putInt(0).putInt(own.position()).put(own.flip());
        }
        return Arrays.copyOf(list.array(), list.position());
    }

    static ByteBuffer warp(double k1) {
        ByteBuffer out = ByteBuffer.allocate(68).putInt(1);
        DoubleStream.of(1, k1, 0, 0, 0, 0, 0.5, 0.5).forEach(out::putDouble);
        return out;
    }

    /** The gain rises from 1 at the left edge to this at the right. */
    static ByteBuffer gainMap(int site, float gain) {
        ByteBuffer out = ByteBuffer.allocate(128);
        IntStream.of(site / 2, site % 2, 64, 96, 0, 1, 2, 2, 1, 2).forEach(out::putInt);
        DoubleStream.of(1, 1, 0, 0).forEach(out::putDouble);
        return out.putInt(1).putFloat(1).putFloat(gain);
    }

    @Test
    void theDefaultCropIsTakenBeforeThePictureIsTurned() {
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> x >= 40 && y >= 30 ? 0.5 : 0.1)
                .with(50719, new char[] {10, 6})
                .with(50720, new char[] {80, 50})
                .with(274, new char[] {6});

        Image image = read(camera, LINEAR);

        assertThat(image).hasToString("50 x 80 RGB FLOAT32");
        assertThat(ImageSource.of(camera.shoot(1, 0), "a.dng").describe().width())
                .isEqualTo(50);
        // The bright corner starts 30 columns and 24 rows into the crop.
        assertThat(image.sample(1, 23, 32)).isCloseTo(0.5f, within(0.03f));
        assertThat(List.of(image.sample(1, 28, 32), image.sample(1, 23, 27))).allMatch(light -> light < 0.13);
    }

    @Test
    void theBaselineExposureBrightensWithoutClipping() {
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> x < 48 ? 0.05 : 0.8).with(50730, 1.0);

        Image image = read(camera, CURVED);

        DoubleUnaryOperator response = image.metadata().response().orElseThrow();
        assertThat(response.applyAsDouble(image.sample(1, 20, 30))).isCloseTo(0.1, within(0.003));
        assertThat(response.applyAsDouble(image.sample(1, 70, 30))).isCloseTo(1.6, within(0.03));
    }

    @Test
    void theToneCurveHasACamerasContrast() {
        Image image = read(new RawFiles(96, 64, (c, x, y) -> x < 48 ? 0.08 : 0.32), CURVED);

        assertThat(image.sample(1, 20, 30)).isBetween(0.4f, 0.5f);
        assertThat(image.sample(1, 70, 30)).isBetween(0.76f, 0.86f);
    }

    @Test
    void gainMapsEvenOutEachColourOfTheMosaic() {
        float[] gains = {3, 2, 2, 1.5f};
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> 0.2 / (1 + (gains[c + c / 2] - 1) * (x + 0.5) / 96))
                .with(
                        51009,
                        opcodes(
                                GAIN_MAP,
                                IntStream.range(0, 4)
                                        .mapToObj(site -> gainMap(site, gains[site]))
                                        .toArray(ByteBuffer[]::new)));

        Image image = read(camera, LINEAR);

        for (int i = 0; i < 3 * 80; i++) {
            assertThat(image.sample(i % 3, 8 + i / 3, 30)).isCloseTo(0.2f, within(0.004f));
        }
    }

    @Test
    void theWarpStraightensWhatTheLensBent() {
        // The light tells each place's distance from the centre. A corner is at 57.
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> Math.hypot(x - 47.5, y - 31.5) / 100)
                .with(51022, opcodes(1, warp(-0.2)));

        double radius = Math.hypot(42.5, 26.5);
        assertThat(100.0 * read(camera, LINEAR).sample(1, 90, 58))
                .isCloseTo(radius * (1 - 0.2 * radius * radius / (47.5 * 47.5 + 31.5 * 31.5)), within(0.3));
    }

    @Test
    void aRadialVignetteIsUndone() {
        ByteBuffer parameters = ByteBuffer.allocate(56);
        DoubleStream.of(1, 0, 0, 0, 0, 0.5, 0.5).forEach(parameters::putDouble);
        RawFiles camera = new RawFiles(
                        96, 64, (c, x, y) -> 0.3 / (1 + Math.pow(Math.hypot(x - 47.5, y - 31.5) / 57, 2)))
                .with(51022, opcodes(3, parameters));

        assertThat(read(camera, LINEAR).sample(1, 90, 58)).isCloseTo(0.3f, within(0.005f));
    }

    @Test
    void anUnknownOpcodeIsRefusedByNameUnlessItIsOptional() {
        byte[] list = opcodes(2, warp(0));
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> 0.2).with(51022, list);
        assertThatThrownBy(() -> ImageFiles.read(camera.shoot(1, 0), LINEAR)).hasMessageContaining("WarpFisheye");

        list[15] = 1;
        assertThat(read(camera, LINEAR).sample(1, 20, 20)).isCloseTo(0.2f, within(0.003f));
    }

    @ParameterizedTest
    @CsvSource({"GOPR0024.GPR, 4", "GPBK7066.GPR, 1"})
    void aGoProsOpcodesAreReadAndItsFileIsRefusedByName(String name, int count) throws IOException {
        Path file = Shared.path("data/raw/real/" + name);
        try (SeekableInput source = SeekableInput.of(file)) {
            assertThat(Dng.of(source).opcodes()).hasSize(count);
        }
        assertThatThrownBy(() -> ImageFiles.read(file, CURVED)).hasMessageContainingAll("GPR", "convert it");
    }

    @Test
    void jpegXlTilesAreRefusedByName() {
        byte[] file = new RawFiles(96, 64, (c, x, y) -> 0.2)
                .with(259, new char[] {52546})
                .shoot(1, 0);

        assertThatThrownBy(() -> ImageFiles.read(file, CURVED)).hasMessageContainingAll("JPEG XL", "convert it");
    }

    @Test
    void aCameraThatLibRawDoesNotKnowIsRefused() {
        Outside.require("dcraw_emu");
        byte[] file = new RawFiles(96, 64, (c, x, y) -> 0.2)
                .without(50706, 50721, 50728, 50778)
                .shoot(1, 0);

        assertThatThrownBy(() -> ImageFiles.read(file, CURVED)).hasMessageContainingAll("Maker One", "newer");
    }

    @Test
    void aMissingWhiteBalanceIsEstimatedOnceForTheBracket() throws IOException {
        Outside.require("dcraw_emu");
        // The brighter frame clips the warm half, and would get another balance by itself.
        RawFiles camera = new RawFiles(96, 64, (c, x, y) -> x < 48 ? 0.05 : 0.3 - 0.08 * c).without(50728);
        List<Image> frames = ImageFiles.readAll(
                List.of(
                        Files.write(folder.resolve("1.dng"), camera.shoot(1, 0)),
                        Files.write(folder.resolve("2.dng"), camera.shoot(8, 1))),
                LINEAR);

        double[] blueness = frames.stream()
                .mapToDouble(frame -> frame.sample(2, 20, 30) / frame.sample(0, 20, 30))
                .toArray();
        assertThat(blueness[0]).isGreaterThan(1.2).isCloseTo(blueness[1], within(0.02));
    }

    @Test
    void sixteenBitsKeepAColourBeyondSrgbAndEightBitsCompressIt() throws IOException {
        // A sensor with these primaries cannot record such a green, so the developed picture is edited.
        Image grey = read(new RawFiles(96, 64, (c, x, y) -> 0.2), CURVED);
        Image greens = Pictures.draw(96, 64, 3, SampleType.UINT16, (c, x, y) -> c == 1 ? 0.7 : 0.7 - x / 150.0)
                .withMetadata(grey.metadata());
        ImageFiles.write(greens, folder.resolve("deep.tif"));
        ImageFiles.write(
                greens, folder.resolve("flat.png"), WriteOptions.defaults().withDepth(SampleType.UINT8));

        assertThat(ImageFiles.hasWideGamut(
                        ImageFiles.read(folder.resolve("deep.tif")).metadata()))
                .isTrue();
        Image flat = ImageFiles.read(folder.resolve("flat.png"));
        assertThat(new String(flat.metadata().iccProfile().orElseThrow(), StandardCharsets.ISO_8859_1))
                .contains("sRGB\0");
        assertThat(flat.sample(0, 0, 0)).isCloseTo(0.7f, within(0.003f));
        // Clipping would make red 0 from column 36 on.
        assertThat(flat.sample(0, 38, 0)).isGreaterThan(flat.sample(0, 44, 0));
        assertThat(flat.sample(0, 44, 0)).isPositive();
    }

    @Test
    void aHalfSizeReadingAgreesWithTheFullSize() {
        Outside.require("dcraw_emu");
        RawFiles camera = new RawFiles(192, 128, (c, x, y) -> (20 + x + c * y) / 800.0)
                .with(50719, new char[] {8, 4})
                .with(50720, new char[] {160, 120});
        List<ImageSource> file = List.of(ImageSource.of(camera.shoot(1, 0), "a.dng"));

        Image half = OpenBracket.of(file, CURVED).readReduced(2).get(0);

        assertThat(Pictures.psnr(
                        half, Resizing.toFit(OpenBracket.of(file, CURVED).read().get(0), 80)))
                .isGreaterThan(45);
    }

    @ParameterizedTest
    @ValueSource(chars = {1, 34894})
    void aMosaicOfFloatsIsReadWithoutLibRaw(char predictor) {
        Image image = ImageFiles.read(floats(predictor), ReadOptions.defaults().withLinearRaw(true));

        // Far below what 16 bits would hold.
        for (int c = 0; c < 3; c++) {
            assertThat(image.sample(c, 5, 6)).isCloseTo(1e-6f, within(2e-8f));
            assertThat(image.sample(c, 26, 6)).isCloseTo(0.5f, within(0.01f));
        }
    }

    static byte[] floats(char predictor) {
        return new RawFiles(32, 24, (c, x, y) -> x < 16 ? 1e-6 : 0.5)
                .with(51009, opcodes(GAIN_MAP, gainMap(0, 1)))
                .with(51022, opcodes(1, warp(0)))
                .shootFloats(predictor);
    }

    @Test
    void aCrwGetsItsCamerasCropAndKeepsItsExif() throws Exception {
        Outside.require("dcraw_emu");
        Image image = ImageFiles.read(Shared.path("data/raw/real/CRW.CRW"), CURVED);
        ImageFiles.write(image, folder.resolve("out.jpg"));

        assertThat(image).hasToString("2160 x 1440 RGB UINT16");
        assertThat(Outside.run(folder, "exiftool -n -T -Model -DateTimeOriginal -ExposureTime -FNumber -ISO out.jpg"))
                .isEqualTo("EOS D30\t2018:01:01 13:03:32\t5\t5.6\t100\n");
    }

    @Test
    void aRealDngLooksLikeItsPreview() throws Exception {
        Outside.require("dcraw_emu");
        Path file = Shared.path("data/raw/real/sample_1mp.dng");
        Image preview =
                ImageFiles.read(Outside.run(folder, List.of("exiftool", "-b", "-PreviewImage", file.toString())));

        Image developed = ImageFiles.withDepth(ImageFiles.read(file, CURVED), SampleType.UINT8, Execution.standard());

        assertThat(Pictures.psnr(Resizing.toFit(developed, 128), Resizing.toFit(preview, 128)))
                .isGreaterThan(27);
    }
}
