package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Settings that belong to particular frames, and requests to strip metadata. */
class FrameSettingsTest {
    private static final Inputs ONE = Inputs.images(Pictures.handHeld(120, 90, 1));
    private static final Inputs OTHER = Inputs.images(Pictures.handHeld(120, 90, 2));
    private static final Pipeline PARTICULAR = Pipeline.standard()
            .with("saturation", 1.2)
            .reading(ReadOptions.defaults().withWhiteLevel(250))
            .reference(0)
            .take(2, new Area(10, 10, 30, 20))
            .stops(-1, 0, 1);

    @TempDir
    Path folder;

    private static Settings savedFromOne() {
        return Settings.parse(PARTICULAR.fuse(ONE).report().settings().toString());
    }

    @Test
    void theyApplyToTheirOwnFrames() {
        Pipeline.Fused again = Pipeline.standard().settings(savedFromOne()).fuse(ONE);

        assertThat(again.image().hasSameSamples(PARTICULAR.fuse(ONE).image())).isTrue();
        assertThat(again.report().settings()).isEqualTo(PARTICULAR.settings());
    }

    @Test
    void theyAreLeftOutForOtherFrames() {
        Pipeline general = Pipeline.standard().with("saturation", 1.2);
        Pipeline.Fused other = Pipeline.standard().settings(savedFromOne()).fuse(OTHER);

        assertThat(other.image().hasSameSamples(general.fuse(OTHER).image())).isTrue();
        assertThat(other.report().settings()).isEqualTo(general.settings());
        assertThat(other.report().warnings())
                .containsExactly(
                        "the settings were saved for other frames, so these are left out: take, reference, white-level, stops");
    }

    @Test
    void thoseGivenLaterApplyToAnyFrames() {
        Area area = new Area(50, 40, 20, 20);
        Report report = Pipeline.standard()
                .settings(savedFromOne())
                .reference(2)
                .take(1, area)
                .fuse(OTHER)
                .report();

        assertThat(report.settings())
                .isEqualTo(Pipeline.standard()
                        .with("saturation", 1.2)
                        .reference(2)
                        .take(1, area)
                        .settings());
    }

    @Test
    void thoseWrittenByHandApplyToAnyFrames() {
        for (int version : List.of(1, 2)) {
            Report report = Pipeline.standard()
                    .settings(Settings.parse("fusion-settings = " + version + "\nreference = 3"))
                    .fuse(OTHER)
                    .report();

            assertThat(report.reference()).isEqualTo(2);
            assertThat(report.warnings())
                    .filteredOn(warning -> warning.endsWith("suit this bracket: reference"))
                    .hasSize(2 - version);
        }
    }

    @Test
    void aResultOfVersionOneIsTiedToItsShot() throws IOException {
        Path card = Uploads.versionOne(folder);
        Pipeline saved = Pipeline.standard().settings(Settings.read(card.resolve("1-fused.jpg")));

        assertThat(saved.fuse(Inputs.files(List.of(card))).report().settings())
                .isEqualTo(
                        Pipeline.standard().with("saturation", 1.2).reference(0).settings());
        assertThat(saved.fuse(Inputs.bytes(Uploads.encode(Pictures.handHeld(120, 90, 2), ImageFormat.PNG)))
                        .report()
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("left out: reference");
    }

    static Stream<UnaryOperator<Pipeline>> laterCalls() {
        return Stream.of(
                pipeline -> pipeline.writing(WriteOptions.defaults().withQuality(80)),
                pipeline -> pipeline.settings(Pipeline.standard().crop(true).settings()),
                pipeline -> pipeline.settings(Settings.parse("fusion-settings = 2\nstrip = false\nprivate = false")),
                pipeline -> Pipeline.standard()
                        .settings(Settings.parse(pipeline.settings().toString())));
    }

    @ParameterizedTest
    @MethodSource("laterCalls")
    void noLaterCallUndoesStripping(UnaryOperator<Pipeline> later) throws IOException {
        byte[] exif =
                new TagBlock().with(0x8825, new TagBlock().with(18, "SECRET")).toBytes();
        Inputs placed = Inputs.images(Pictures.handHeld(120, 90, 1).stream()
                .map(frame -> frame.withMetadata(Metadata.none().withExif(exif)))
                .toList());
        Pipeline standard = Pipeline.standard();
        Path result = folder.resolve("result.jpg");
        for (Pipeline stripping : List.of(
                standard.strip(true),
                standard.stripPrivate(true),
                standard.writing(WriteOptions.defaults().withStrip(true)),
                standard.writing(WriteOptions.defaults().withStripPrivate(true)))) {
            Pipeline pipeline = later.apply(stripping);

            pipeline.saveAligned(folder).run(placed, result);
            assertThat(Files.readString(result, StandardCharsets.ISO_8859_1)).doesNotContain("SECRET");
            assertThat(Files.readString(folder.resolve("aligned-01.tif"), StandardCharsets.ISO_8859_1))
                    .doesNotContain("SECRET");
            assertThat(pipeline.fuse(placed).image().metadata().exif()).isEmpty();

            pipeline.strip(false).stripPrivate(false).run(placed, result);
            assertThat(Files.readString(result, StandardCharsets.ISO_8859_1)).contains("SECRET");
        }
    }
}
