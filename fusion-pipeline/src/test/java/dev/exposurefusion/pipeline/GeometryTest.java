package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    /** One frame comes through this unchanged. */
    static final Pipeline PLAIN = Pipeline.standard().method("mertens");

    private static final Inputs NOISE = Inputs.images(List.of(Pictures.noise(90, 60, 3, SampleType.UINT8, 1)));

    @ParameterizedTest
    @CsvSource({"15,0,24", "-15,3,16", "8,-5,50", "0,2,28", "-4,0,0"})
    void uprightMakesPostsVerticalAndEvenlySpaced(double pitch, double roll, int focalLength) {
        Pipeline.Fused fused = PLAIN.upright(true).fuse(Inputs.images(List.of(posts(pitch, roll, focalLength))));

        Image picture = fused.image();
        List<Double> top = edges(picture, 5);
        List<Double> bottom = edges(picture, picture.height() - 6);
        assertThat(top).hasSizeGreaterThan(5).hasSameSizeAs(bottom);
        for (int i = 0; i < top.size(); i++) {
            assertThat(Math.toDegrees((top.get(i) - bottom.get(i)) / picture.height()))
                    .isCloseTo(0, within(0.1));
        }
        assertThat(fused.report().upright().get(0)).isCloseTo(roll, within(0.1));
        assertThat(fused.report().upright().get(1)).isCloseTo(pitch, within(0.3));
        assertThat(top.get(1) - top.get(0)).isCloseTo(top.get(top.size() - 1) - top.get(top.size() - 2), within(0.5));
    }

    @Test
    void aGivenPitchDoesTheSame() {
        Image picture = PLAIN.perspective(12, 0)
                .fuse(Inputs.images(List.of(posts(12, 0, 24))))
                .image();
        assertThat(edges(picture, 5).get(0))
                .isCloseTo(edges(picture, picture.height() - 6).get(0), within(0.3));
    }

    @Test
    void aSidewaysPictureIsMadeUprightAfterItsQuarterTurn() {
        Image sideways =
                PLAIN.rotate(-90).fuse(Inputs.images(List.of(posts(10, 2, 24)))).image();
        Report report = PLAIN.rotate(90)
                .upright(true)
                .fuse(Inputs.images(List.of(sideways)))
                .report();
        assertThat(report.upright().get(0)).isCloseTo(2, within(0.1));
        assertThat(report.upright().get(1)).isCloseTo(10, within(0.3));
    }

    @Test
    void leaningTrunksAreLeftAloneAndTheReportSaysSo() {
        Image wood = Pictures.draw(600, 400, 3, (c, x, y) -> {
            int trunk = x / 50;
            double centre = 50 * trunk + 25 + (y - 200) * 0.07 * Math.sin(trunk * 2.4) + 2 * Math.sin(y / 25.0 + trunk);
            return 0.2 + 0.5 / (1 + Math.exp(6 - Math.abs(x - centre)));
        });
        Inputs inputs = Inputs.images(List.of(wood));

        Pipeline.Fused fused = PLAIN.upright(true).fuse(inputs);

        assertThat(fused.image().hasSameSamples(PLAIN.fuse(inputs).image())).isTrue();
        assertThat(fused.report().warnings()).anyMatch(warning -> warning.contains("not made upright"));
    }

    @Test
    void quarterTurnsAndCropsKeepEverySample() {
        Image whole = PLAIN.fuse(NOISE).image();
        Image right = PLAIN.rotate(90).fuse(NOISE).image();
        assertThat(right.hasSameSamples(
                        Pictures.draw(60, 90, 3, SampleType.UINT8, (c, x, y) -> whole.sample(c, y, 59 - x))))
                .isTrue();
        assertThat(PLAIN.rotate(180).fuse(NOISE).image().sample(1, 3, 4)).isEqualTo(whole.sample(1, 86, 55));
        assertThat(PLAIN.rotate(270).fuse(NOISE).image().sample(1, 3, 4)).isEqualTo(whole.sample(1, 85, 3));
        assertThat(PLAIN.rotate(90)
                        .area(new Area(5, 7, 20, 30))
                        .fuse(NOISE)
                        .image()
                        .hasSameSamples(right.crop(5, 7, 20, 30)))
                .isTrue();
        assertThat(PLAIN.aspect(1, 1).fuse(NOISE).image().hasSameSamples(whole.crop(15, 0, 60, 60)))
                .isTrue();
        assertThat(PLAIN.area(new Area(10, 0, 40, 60))
                        .aspect(2, 1)
                        .fuse(NOISE)
                        .report()
                        .crop())
                .isEqualTo(new Area(10, 20, 40, 20));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -3, 10, 97, -170})
    void aRotationIsClockwiseAndKeepsTheLargestFilledRectangle(double degrees) {
        // Red and green tell where a pixel comes from.
        Image ramps = Pictures.draw(600, 400, 3, SampleType.UINT16, (c, x, y) -> c == 0 ? x / 600.0 : y / 600.0);

        Image turned = PLAIN.rotate(degrees).fuse(Inputs.images(List.of(ramps))).image();

        double sin = Math.sin(Math.toRadians(degrees));
        double cos = Math.cos(Math.toRadians(degrees));
        int right = turned.width() - 1;
        int bottom = turned.height() - 1;
        assertThat(600.0 * (turned.sample(0, right, bottom) - turned.sample(0, 0, 0)))
                .isCloseTo(right * cos + bottom * sin, within(0.3));
        assertThat(600.0 * (turned.sample(1, right, 0) - turned.sample(1, 0, bottom)))
                .isCloseTo(-right * sin - bottom * cos, within(0.3));
        double s = Math.min(Math.abs(sin), Math.abs(cos));
        double c = Math.max(Math.abs(sin), Math.abs(cos));
        double largest = (600 * c - 400 * s) * (400 * c - 600 * s) / Math.pow(c * c - s * s, 2);
        assertThat(turned.width() * turned.height() / largest).isBetween(0.985, 1.001);
    }

    @Test
    void aLightInTurnedRadianceGetsNoDarkRing() {
        Image sun =
                Pictures.draw(60, 60, 3, SampleType.FLOAT32, (c, x, y) -> Math.hypot(x - 30, y - 30) < 8 ? 0.9 : 0.001);
        Image turned = PLAIN.rotate(7).fuse(Inputs.images(List.of(sun))).image();
        assertThat(Pictures.samples(turned).getMin()).isCloseTo(0.001, within(1e-4));
    }

    @Test
    void aMaskFollows() {
        Image half = Pictures.draw(200, 200, 1, SampleType.UINT8, (c, x, y) -> y < 100 ? 1 : 0);
        Inputs masked = Inputs.images(List.of(Pictures.flat(200, 200, 0.5f).withMask(half)));
        Image mask = PLAIN.rotate(85).fuse(masked).image().mask().orElseThrow();
        assertThat(mask.sample(0, mask.width() - 20, 90)).isEqualTo(1);
        assertThat(mask.sample(0, 20, 90)).isZero();
    }

    @Test
    void aGainMapFollows(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("hdr.jpg");
        Pipeline.standard()
                .hdr(true)
                .stops(-2, 0, 2)
                .rotate(92)
                .area(new Area(0, 90, 100, 150))
                .run(Inputs.images(Pictures.room(360, 240, 0.25, 1, 4)), file);

        byte[] bytes = Files.readAllBytes(file);
        int second = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\377\330\377");
        Image map = ImageFiles.read(Arrays.copyOfRange(bytes, second, bytes.length));
        assertThat(3 * map.width()).isEqualTo(2 * map.height());
        // The window lies at the right edge.
        assertThat(map.sample(0, map.width() - 3, map.height() / 2))
                .isGreaterThan(map.sample(0, 3, map.height() / 2) + 0.2f);
    }

    @Test
    void aTakenAreaStaysWhereItIsUnderEveryCrop() {
        List<Image> frames = new ArrayList<>(Pictures.room(240, 160, 0.5, 1));
        Image second = frames.get(1);
        frames.set(
                1,
                Pictures.draw(
                        240,
                        160,
                        3,
                        SampleType.UINT8,
                        (c, x, y) -> x / 20 == 9 && y / 20 == 6 ? 0.7 : second.sample(c, x, y)));
        Pipeline taking = Pipeline.standard().reference(0).crop(true).take(1, new Area(170, 110, 40, 40));
        Image whole = taking.fuse(Inputs.images(frames)).image();

        Image part = taking.area(new Area(160, 100, 40, 50))
                .fuse(Inputs.images(frames))
                .image();

        assertThat(part.hasSameSamples(whole.crop(160, 100, 40, 50))).isTrue();
        assertThat(part.sample(1, 30, 30)).isGreaterThan(part.sample(1, 2, 2) + 0.1f);
    }

    @Test
    void anEditShowsWhatItExports() {
        Pipeline pipeline = Pipeline.standard().rotate(-93).perspective(5, -3).aspect(1, 1);
        try (Edit edit = pipeline.edit(Inputs.images(List.of(Pictures.scene(480, 320))))) {
            Image whole = edit.whole();
            assertThat(Pictures.psnr(edit.region(new Area(20, 90, 150, 100)), whole.crop(20, 90, 150, 100)))
                    .isGreaterThan(45);
            assertThat(Pictures.psnr(edit.preview(120), Resizing.toFit(whole, 120)))
                    .isGreaterThan(32);
        }
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThatThrownBy(() -> PLAIN.area(new Area(80, 0, 11, 10)).fuse(NOISE))
                .hasMessageContainingAll("80,0,11,10", "90 x 60");
        assertThatThrownBy(() -> PLAIN.wrap(true).aspect(1, 1).fuse(NOISE))
                .hasMessageContaining("panorama whose edges meet");
        Image layer = Pictures.flat(20, 20, 0.5f).withMetadata(Metadata.none().withCapture(0, true));
        assertThatThrownBy(() -> PLAIN.upright(true).fuse(Inputs.images(List.of(layer))))
                .hasMessageContaining("layers");
        assertThatThrownBy(() -> PLAIN.aspect(3, 0)).hasMessageContaining("3:2");
        assertThatThrownBy(() -> PLAIN.area(new Area(0, 0, 0, 5))).hasMessageContaining("area in pixels");
    }

    /** A camera looks at a wall of stripes. Its EXIF gives no focal length if that is 0. */
    private static Image posts(double pitch, double roll, int focalLength) {
        double focal = (focalLength == 0 ? 28 : focalLength) * 900 / 36.0;
        double p = Math.toRadians(pitch);
        double r = Math.toRadians(roll);
        Image picture = Pictures.draw(900, 600, 3, (c, x, y) -> {
            double across = (x - 449.5) * Math.cos(r) - (y - 299.5) * Math.sin(r);
            double down = (x - 449.5) * Math.sin(r) + (y - 299.5) * Math.cos(r);
            double onWall = focal * across / (focal * Math.cos(p) + down * Math.sin(p));
            return 0.5 + 0.3 * Math.tanh(10 * Math.sin(onWall / 14 + 0.3));
        });
        return picture.withMetadata(Metadata.none()
                .withExif(new TagBlock()
                        .with(0x8769, new TagBlock().with(0xA405, focalLength))
                        .toBytes()));
    }

    /** Returns where a row rises through the middle tone, away from the picture's sides. */
    private static List<Double> edges(Image picture, int y) {
        return IntStream.range(20, picture.width() - 20)
                .filter(x -> picture.sample(1, x, y) < 0.5 && picture.sample(1, x + 1, y) >= 0.5)
                .mapToObj(x ->
                        x + (0.5 - picture.sample(1, x, y)) / (picture.sample(1, x + 1, y) - picture.sample(1, x, y)))
                .toList();
    }
}
