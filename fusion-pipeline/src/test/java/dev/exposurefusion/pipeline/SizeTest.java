package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.WriteOptions;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeTest {
    /** Large enough to be read at half its size. */
    private static final List<Image> LARGE = Pictures.room(2000, 1336, 0.2, 1, 6);

    private static final List<Image> SMALL = Pictures.room(150, 100, 0.2, 1, 6);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a%d.jpg", "a%d.tif"})
    void aSmallResultIsTheFullOneShrunkAndNeedsLessMemory(String names) {
        Inputs inputs = Inputs.files(Uploads.write(LARGE, folder, names));
        Pipeline full = Pipeline.standard();

        Pipeline.Fused small = full.size(700).fuse(inputs);

        assertThat(Pictures.psnr(small.image(), Resizing.toFit(full.fuse(inputs).image(), 700)))
                .isGreaterThan(36);
        assertThat(small.report().area()).isEqualTo(new Area(0, 0, 2000, 1336));
        assertThat(full.size(700).memoryNeed(inputs)).isLessThan(full.memoryNeed(inputs));
    }

    @Test
    void theReportCountsInTheFullFramesPixels() {
        Image wide = Pictures.draw(
                2012, 1336, 1, SampleType.UINT8, (c, x, y) -> 0.1 + 0.6 * Pictures.noise(1, x / 24, y / 24));
        List<Image> frames = List.of(wide.crop(0, 0, 2000, 1336), wide.crop(12, 0, 2000, 1336));

        Report report = Pipeline.standard()
                .reference(0)
                .size(300)
                .fuse(Inputs.images(frames))
                .report();

        assertThat(report.frames().get(1).transform().mapX(1000, 600)).isCloseTo(988, within(0.3));
    }

    @Test
    void aPapersMethodIsShrunkOnlyAfterwards() {
        Pipeline mertens = Pipeline.standard().method("mertens").align(false);

        assertThat(mertens.size(500)
                        .fuse(Inputs.images(LARGE))
                        .image()
                        .hasSameSamples(Resizing.toFit(
                                mertens.fuse(Inputs.images(LARGE)).image(), 500)))
                .isTrue();
    }

    @Test
    void everyProductHasTheSizeAndNoneIsEnlarged() {
        Inputs inputs = Inputs.images(SMALL);
        Pipeline small = Pipeline.standard().size(60);
        small.hdr(true).stops(0, 2.3, 4.9).run(inputs, folder.resolve("hdr.jpg"));

        assertThat(List.of(
                        small.stops(0, 2.3, 4.9).merge(inputs).image(),
                        small.prepare(inputs).frames().get(2),
                        small.wrap(true).fuse(inputs).image(),
                        small.method("sef")
                                .fuse(Inputs.images(SMALL.subList(0, 1)))
                                .image(),
                        Pipeline.focusStack()
                                .size(60)
                                .fuse(Inputs.files(
                                        Uploads.write(FocusStacks.of(SMALL.get(1), 3, 1), folder, "s%d.png")))
                                .image(),
                        ImageFiles.read(folder.resolve("hdr.jpg"))))
                .allSatisfy(picture ->
                        assertThat(List.of(picture.width(), picture.height())).containsExactly(60, 40));
        assertThat(small.size(151)
                        .fuse(inputs)
                        .image()
                        .hasSameSamples(Pipeline.standard().fuse(inputs).image()))
                .isTrue();
        assertThatThrownBy(() -> small.size(0)).hasMessageContaining("size must be");
    }

    @Test
    void srgbConvertsThePixelsAndNamesTheirProfile() {
        byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        Image frame = Pictures.draw(8, 8, 3, SampleType.UINT16, (c, x, y) -> 0.2159 + 0.01 * c)
                .withMetadata(Metadata.none().withIccProfile(linear));

        Image result = Pipeline.standard()
                .srgb(true)
                .fuse(Inputs.images(List.of(frame)))
                .image();

        ICC_Profile embedded =
                ICC_Profile.getInstance(result.metadata().iccProfile().orElseThrow());
        assertThat(new ICC_ColorSpace(embedded).toRGB(new float[] {0.5f, 0.3f, 0.7f}))
                .containsExactly(new float[] {0.5f, 0.3f, 0.7f}, within(0.01f));
        assertThat(result.sample(0, 4, 4)).isCloseTo(128 / 255f, within(0.005f));
    }

    @Test
    void allThreeAreSavedSettings() throws IOException {
        Pipeline web = Pipeline.standard()
                .size(100)
                .srgb(true)
                .writing(WriteOptions.defaults().withSubsampling(true));
        web.run(Inputs.images(SMALL), folder.resolve("a.jpg"));

        Pipeline.standard()
                .settings(Settings.read(folder.resolve("a.jpg")))
                .run(Inputs.images(SMALL), folder.resolve("b.jpg"));
        web.writing(WriteOptions.defaults()).run(Inputs.images(SMALL), folder.resolve("c.jpg"));

        assertThat(folder.resolve("b.jpg")).hasSameBinaryContentAs(folder.resolve("a.jpg"));
        assertThat(Files.size(folder.resolve("c.jpg"))).isGreaterThan(Files.size(folder.resolve("a.jpg")));
    }
}
