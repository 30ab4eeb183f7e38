package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final List<Image> FRAMES = Pictures.handHeld(120, 90, 1);
    private static final String HEAD = "fusion-settings = 2\n";

    @TempDir
    Path folder;

    private String sample(int version) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("settings-" + version + ".txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theSampleOfEachVersionOpensWhole(int version) throws IOException {
        String text = sample(version);
        Settings settings = Settings.parse(text);
        assertThat(settings).hasToString(text.replaceFirst(".*\n", HEAD));
        Pipeline pipeline = Pipeline.standard().settings(settings);
        // The sample gives each of its preset's settings a value of its own.
        assertThat(pipeline.settings()).isEqualTo(settings.without(Setting.PRESET::equals));
        assertThat(pipeline.method().toString()).contains("contrast=0.5", "exposure=2", "stretch=true", "step=2");
    }

    @Test
    void theLatestSampleHasEveryKey() throws IOException {
        assertThat(sample(2))
                .contains(Setting.all().stream()
                        .map(setting -> "\n" + setting.key())
                        .toList());
    }

    static Stream<Pipeline> pipelines() {
        Pipeline standard = Pipeline.standard();
        return Stream.of(
                standard,
                standard.with("shadows", 0.4).crop(true).reference(2).deghost(false),
                standard.method("eef")
                        .with("beta", "1/3")
                        .align(false)
                        .writing(WriteOptions.defaults().withDepth(SampleType.UINT16)),
                standard.method(Fusion.builder().finisher("stretch").build()),
                standard.method(Fusion.builder()
                        .metric("exposure", 2)
                        .metric("contrast")
                        .blender("gaussian")
                        .build()
                        .with("sigma", 2)
                        .with("exposure", 3)),
                standard.method(Fusion.method("mertens").with("width", 0.3).toBuilder()
                        .metric("contrast", 2)
                        .blender("naive")
                        .build()),
                standard.method(Fusion.method("mertens").wrap(Wrap.CIRCLE).sampleType(SampleType.UINT16)),
                Pipeline.focusStack()
                        .method("mertens")
                        .reading(ReadOptions.defaults().withReference(1).withWhiteLevel(200)));
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void aResultsSettingsGiveItsPixelsAgain(Pipeline pipeline) {
        List<Path> files = Uploads.write(FRAMES, folder, "%d.png");
        Path first = folder.resolve("first.png");
        Path second = folder.resolve("second.png");
        Report report = pipeline.run(files, first);
        Settings carried = Settings.read(first);
        assertThat(carried)
                .isEqualTo(pipeline.settings())
                .isEqualTo(report.settings())
                .hasSameHashCodeAs(report.settings());
        assertThat(carried.toString()).doesNotContain(folder.toString());
        Pipeline.standard().method("wgif").crop(true).settings(carried).run(files, second);
        assertThat(ImageFiles.read(second).hasSameSamples(ImageFiles.read(first)))
                .isTrue();
    }

    @Test
    void whatIsAsGoodAsNothingIsLeftOut() {
        assertThat(Pipeline.standard().align(true).crop(false).headroom(3).settings())
                .isEqualTo(Pipeline.standard().settings())
                .isNotEqualTo(Pipeline.standard().crop(true).settings())
                .hasToString(HEAD + "method = structure\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
    void itReadsAsEditorsSaveIt(String encoding) throws IOException {
        String typed =
                "\r\n# f\u00fcr K\u00fcchen\r\nFusion-Settings=1\r\n\r\n\tparameter.shadows\u00a0=  0,40  # lighter\r\nCrop = yes\r\nstops = \u22121,5; 0; 2";
        Path file = folder.resolve("typed.txt");
        Files.write(file, ((encoding.equals("UTF-8") ? "\uFEFF" : "") + typed).getBytes(Charset.forName(encoding)));
        assertThat(Settings.read(file)).hasToString(HEAD + "parameter.shadows = 0.4\ncrop = true\nstops = -1.5 0 2\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fusion-settings = 1;colour = red | line 2: unknown key 'colour'",
                "novel = 1;fusion-settings = 3 | version 3",
                "method = eef | 'fusion-settings = 2' is missing",
                "fusion-settings = 1;quality = 101 | line 2: quality must be a whole number from 1 to 100",
                "fusion-settings = 1;crop = yes;crop = no | line 3: 'crop' is given twice",
                "fusion-settings = 1;crop | line 2: expected 'key = value'",
                "fusion-settings = 1;parameter.shadow = 1 | no parameter 'shadow'",
                "fusion-settings = 1;method = nonesuch | nonesuch"
            })
    void whatIsWrongIsRefusedByName(String lines, String message) {
        assertThatThrownBy(() -> Pipeline.standard().settings(Settings.parse(lines.replace(';', '\n'))))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-16LE"})
    void bytesThatCannotBeDecodedGetAMessage(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("typed.txt"), HEAD + "# f\u00fcr K\u00fcchen\n", Charset.forName(encoding));
        assertThatThrownBy(() -> Settings.read(file)).hasMessageContainingAll("typed.txt", "save it as UTF-8");
    }

    @Test
    void aStrippedResultCarriesNoneAndALaterOneOnlyItsOwn() {
        Path result = folder.resolve("a.jpg");
        Pipeline.standard().writing(WriteOptions.defaults().withStrip(true)).run(Inputs.images(FRAMES), result);
        assertThatThrownBy(() -> Settings.read(result)).hasMessageContainingAll("a.jpg", "carries no settings");
        Pipeline.standard().run(Inputs.images(FRAMES), result);
        assertThat(Fusion.method("sef").fuse(ImageFiles.read(result)).metadata().settings())
                .isEmpty();
    }

    @Test
    void whatIsMadeFromResultsDoesNotCarryTheirSettings() {
        List<Image> results = FRAMES.stream()
                .map(frame -> Pipeline.standard()
                        .method("naive")
                        .fuse(Inputs.images(List.of(frame)))
                        .image())
                .toList();
        Pipeline pipeline = Pipeline.standard().method("mertens");
        Path result = folder.resolve("a.png");
        pipeline.saveAligned(folder).saveWeights(folder).run(Inputs.images(results), result);

        assertThat(Settings.read(result)).isEqualTo(pipeline.settings());
        assertThat(ImageFiles.read(folder.resolve("aligned-01.tif")).metadata().settings())
                .isEmpty();
        assertThat(ImageFiles.read(folder.resolve("weights-01.png")).metadata().settings())
                .isEmpty();
        assertThat(Merger.standard().merge(results).toImage().metadata().settings())
                .isEmpty();
    }

    @Test
    void theRecordedDepthIsTheOneThatIsWritten() {
        Path result = folder.resolve("a.png");
        Pipeline.standard()
                .writing(WriteOptions.defaults().withDepth(SampleType.UINT8))
                .settings(Settings.parse(HEAD + "depth = 16"))
                .run(Inputs.images(FRAMES), result);

        assertThat(Settings.read(result).get(Setting.DEPTH))
                .contains(ImageFiles.describe(result).sampleType());
    }

    @Test
    void aSavedDepthGivesWayToTheFormat() {
        Pipeline deep = Pipeline.standard().settings(Settings.parse(HEAD + "depth = 32"));
        deep.run(Inputs.images(FRAMES), folder.resolve("a.png"));
        assertThat(ImageFiles.describe(folder.resolve("a.png")).sampleType()).isEqualTo(SampleType.UINT16);
    }

    @Test
    void whatHasNoEffectIsNamed() {
        Pipeline pipeline = Pipeline.standard()
                .method("mertens")
                .with("black", 2)
                .with("contrast", 2)
                .align(false)
                .crop(true)
                .stops(1, 2)
                .writing(WriteOptions.defaults().withQuality(80));
        assertThat(pipeline.run(Inputs.images(FRAMES), folder.resolve("a.png")).warnings(Caller.COMMAND))
                .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("'black'"),
                        warning -> assertThat(warning).contains("--crop"),
                        warning -> assertThat(warning).contains("--stops"),
                        warning -> assertThat(warning).contains("--quality"));
        assertThat(pipeline.align(true)
                        .with("stretch", true)
                        .stops(-2, 0, 2)
                        .hdr(true)
                        .run(Inputs.images(FRAMES), folder.resolve("a.jpg"))
                        .warnings())
                .isEmpty();
    }
}
