package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetTest {
    private static final Inputs ROOM = Inputs.images(Pictures.room(300, 200, 0.2, 1, 6));
    private static final Preset SQUARE =
            Preset.of("square", Settings.parse("fusion-settings = 2\naspect = 1:1\nsize = 100\nquality = 70"));

    @TempDir
    Path folder;

    @Test
    void furtherOutputsComeFromOneRenderAndEqualRunsOfTheirOwn() throws IOException {
        List<String> steps = new ArrayList<>();
        Pipeline turned = Pipeline.standard().rotate(2);

        Report report = turned.sharpen(1)
                .also(Preset.web())
                .also(SQUARE)
                .onStep(steps::add)
                .run(ROOM, folder.resolve("room.png"));

        assertThat(steps).containsOnlyOnce("fusing");
        turned.sharpen(1).run(ROOM, folder.resolve("master.png"));
        turned.preset(Preset.web()).run(ROOM, folder.resolve("web.jpg"));
        turned.preset(SQUARE).run(ROOM, folder.resolve("square.jpg"));
        assertThat(folder.resolve("room.png")).hasSameBinaryContentAs(folder.resolve("master.png"));
        assertThat(folder.resolve("room-web.jpg")).hasSameBinaryContentAs(folder.resolve("web.jpg"));
        assertThat(Pictures.psnr(
                        ImageFiles.read(folder.resolve("room-square.jpg")),
                        ImageFiles.read(folder.resolve("square.jpg"))))
                .isGreaterThan(40);
        assertThat(Pipeline.standard()
                        .settings(Settings.parse(report.settings().toString()))
                        .also())
                .containsExactly(Preset.web(), SQUARE);
    }

    @Test
    void theWebCopyIsSmallPrivateAndKeepsTheCopyright() {
        byte[] exif = new TagBlock()
                .with(33432, "Copyright holder")
                .with(0x8769, new TagBlock().with(0xA431, "SERIAL77"))
                .toBytes();
        Image frame = Pictures.scene(2400, 100, 3, SampleType.UINT16, 1)
                .withMetadata(Metadata.none().withExif(exif));

        GeometryTest.PLAIN.also(Preset.web()).run(Inputs.images(List.of(frame)), folder.resolve("a.tif"));

        ImageDescription web = ImageFiles.describe(folder.resolve("a-web.jpg"));
        assertThat(web.width()).isEqualTo(2048);
        assertThat(web.metadata().iccProfile()).isPresent();
        assertThat(folder.resolve("a-web.jpg"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("Copyright holder")
                .doesNotContain("SERIAL77");
        assertThat(folder.resolve("a.tif")).content(StandardCharsets.ISO_8859_1).contains("SERIAL77");
        assertThat(ImageFiles.describe(folder.resolve("a.tif")).sampleType()).isEqualTo(SampleType.UINT16);
    }

    @Test
    void aFurtherOutputOfAStrippedResultIsStripped() {
        Pipeline.standard().strip(true).also(SQUARE).run(ROOM, folder.resolve("a.png"));
        assertThat(ImageFiles.describe(folder.resolve("a-square.jpg"))
                        .metadata()
                        .settings())
                .isEmpty();
    }

    @Test
    void savedSettingsMayNameAPresetAndOverruleIt() {
        Settings settings = Pipeline.standard()
                .settings(Settings.parse("fusion-settings = 2\nsize = 800\npreset = web"))
                .settings();
        assertThat(settings.toString()).contains("size = 800", "quality = 85").doesNotContain("preset");
    }

    @Test
    void aPresetThatWasSavedForOtherFramesDoesNotCropThese() {
        Report other = Pipeline.standard()
                .area(new Area(0, 0, 30, 30))
                .size(150)
                .fuse(Inputs.images(Pictures.room(80, 60, 1, 2)))
                .report();
        Preset saved = Preset.of("saved", other.settings());

        Pipeline.standard().preset(saved).also(saved).run(ROOM, folder.resolve("a.png"));

        assertThat(ImageFiles.describe(folder.resolve("a.png")).width()).isEqualTo(150);
        assertThat(ImageFiles.describe(folder.resolve("a-saved.png")).width()).isEqualTo(150);
    }

    @Test
    void maxBytesGivesTheHighestQualityThatFits() throws IOException {
        Path file = folder.resolve("fitted.jpg");
        Pipeline.standard().maxBytes(12_000).run(ROOM, file);
        Image fitted = ImageFiles.read(file);

        Image picture = Pipeline.standard().maxBytes(12_000).fuse(ROOM).image();
        int quality = IntStream.rangeClosed(1, 95)
                .filter(q -> ImageFiles.read(encoded(picture, q)).hasSameSamples(fitted))
                .max()
                .orElseThrow();
        assertThat(Files.size(file)).isLessThanOrEqualTo(12_000);
        assertThat(Files.size(file) + encoded(picture, quality + 1).length - encoded(picture, quality).length)
                .isGreaterThan(12_000);
    }

    @Test
    void whatCannotBeDeliveredLeavesNoFile() {
        Preset tiny = Preset.of("tiny", Settings.none().with(Setting.MAX_BYTES, 500L));
        Preset grey = Preset.of("grey", Settings.parse("fusion-settings = 2\nparameter.saturation = 0"));
        Path file = folder.resolve("a.png");

        assertThatThrownBy(() -> Pipeline.standard().also(tiny).run(ROOM, file))
                .hasMessageContaining("the preset 'tiny': no JPEG quality fits");
        assertThatThrownBy(() -> Pipeline.standard().maxBytes(99_000).run(ROOM, file))
                .hasMessageContaining("only a JPEG");
        assertThatThrownBy(() -> Pipeline.standard().also(grey).run(ROOM, file))
                .hasMessageContaining("'grey' changes parameter");
        assertThatThrownBy(() -> Pipeline.standard()
                        .also(tiny)
                        .also(Preset.of("TINY", Settings.none()))
                        .run(ROOM, file))
                .hasMessageContaining("two further outputs");
        assertThatThrownBy(() -> Pipeline.standard()
                        .settings(Settings.parse("fusion-settings = 2\nalso = ../up: size = 9"))
                        .run(ROOM, file))
                .hasMessageContaining("'../up'");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void sharpeningSteepensAnEdgeWithoutAHaloOrMoreGrain() {
        Image edge = Pictures.draw(
                120,
                60,
                3,
                SampleType.UINT8,
                (c, x, y) -> 0.5 + 0.2 * Math.tanh((x - 89.5) / 1.2) + 0.02 * (Pictures.noise(1, x, y) - 0.5));
        Inputs inputs = Inputs.images(List.of(edge));

        Image sharp = GeometryTest.PLAIN.sharpen(2).fuse(inputs).image();

        assertThat(sharp.sample(1, 90, 30) - sharp.sample(1, 89, 30))
                .isGreaterThan(1.3f * (edge.sample(1, 90, 30) - edge.sample(1, 89, 30)));
        assertThat(Pictures.samples(sharp).getMax())
                .isLessThan(Pictures.samples(edge).getMax() + 0.01);
        assertThat(Pictures.texture(sharp.crop(0, 0, 70, 60)))
                .isLessThan(1.02 * Pictures.texture(edge.crop(0, 0, 70, 60)));
    }

    @Test
    void aBatchRemakesEachOutputByItsOwnFingerprint(@TempDir Path card) {
        Uploads.write(Pictures.room(120, 80, 0.3, 2), card, "a%d.png");
        Function<Pipeline, List<String>> written = pipeline ->
                pipeline.batch().finder(BracketFinder.byCount(2)).run(card, folder).jobs(BatchJob.Status.DONE).stream()
                        .flatMap(job -> job.dueResults().stream())
                        .map(result -> result.name().replaceAll("[0-9]", ""))
                        .toList();
        Pipeline both = Pipeline.standard().also(Preset.web());

        assertThat(written.apply(Pipeline.standard())).containsExactly("a-fused.png");
        assertThat(written.apply(both)).containsExactly("web/a-fused.jpg");
        assertThat(written.apply(both)).isEmpty();
        assertThat(written.apply(both.size(50))).containsExactly("a-fused.png");
        assertThat(written.apply(both.size(50).rotate(1))).containsExactly("a-fused.png", "web/a-fused.jpg");
        assertThat(folder.resolve("web").toFile().list()).hasSize(1);
    }

    private static byte[] encoded(Image picture, int quality) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageFiles.write(picture, out, ImageFormat.JPEG, WriteOptions.defaults().withQuality(quality));
        return out.toByteArray();
    }
}
