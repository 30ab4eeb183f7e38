package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenEXR and DNG, checked against the programs that others would open them with. */
class RadianceOutputTest {
    /** Twelve stops, with noise, at a size that leaves partial tiles and blocks. */
    private static final Image RADIANCE = Pictures.draw(
            301,
            139,
            3,
            SampleType.FLOAT32,
            (c, x, y) -> Math.pow(2, x / 25.0 - 8) * (1 - 0.2 * c) * (y < 60 ? 1 : 1 + 0.1 * Pictures.noise(c, x, y)));

    @TempDir
    Path folder;

    private Path written(Image image, String name) {
        RadianceFiles.write(image, folder.resolve(name), WriteOptions.defaults().withSeal("x"));
        return folder.resolve(name);
    }

    private static void assertClose(Image actual, Image expected, double share) {
        assertThat(List.of(actual.width(), actual.height())).containsExactly(expected.width(), expected.height());
        assertThat(Pictures.mean(
                        expected.width(),
                        expected.height(),
                        (c, x, y) -> Math.abs(actual.sample(c, x, y) / expected.sample(c, x, y) - 1)))
                .isLessThan(share);
    }

    private static Image scaled(double gain) {
        return Pictures.draw(301, 139, 3, SampleType.FLOAT32, (c, x, y) -> gain * RADIANCE.sample(c, x, y));
    }

    @ParameterizedTest
    @CsvSource({"a.exr,1", "a.exr,1e6", "a.dng,1", "a.dng,1e6"})
    void aFileComesBackWithItsLevelItsSettingsAndItsSeal(String name, double gain) {
        Image image = scaled(gain);
        Path file = written(image.withMetadata(Metadata.none().withSettings("fusion-settings = 2\n")), name);

        // PFM has the primaries of sRGB, whatever the picture had.
        Image back = ImageFiles.read(file, ReadOptions.defaults().withLinearRaw(true));
        assertClose(ImageFiles.read(written(back, "back.pfm")), image, 0.002);
        assertThat(back.metadata().settings()).contains("fusion-settings = 2\n");
        assertThat(ImageSource.of(file).isUnchangedOutput()).isTrue();
    }

    @Test
    void anExrKeepsAMaskAndWidePrimaries() {
        Image wide = ImageFiles.read(
                written(RADIANCE, "a.dng"), ReadOptions.defaults().withLinearRaw(true));
        Image mask = Pictures.draw(301, 139, 1, (c, x, y) -> x < 9 ? 0.5 : 1);

        Image back = ImageFiles.read(written(wide.withMask(mask), "a.exr"));

        assertClose(back, wide, 0.001);
        assertThat(back.mask().orElseThrow().sample(0, 3, 3)).isCloseTo(0.5f, within(0.003f));
        assertClose(ImageFiles.read(written(back, "back.pfm")), RADIANCE, 0.002);
    }

    @ParameterizedTest
    @CsvSource({"none,1", "rle,1", "zip,1", "piz,1", "piz,1e6", "rle,1e6"})
    void whatOpenExrsOwnToolsRewriteHasTheSameSamples(String compression, double gain) throws Exception {
        Image ours = ImageFiles.read(written(scaled(gain), "a.exr"));
        Outside.run(folder, "exrmaketiled -m -t 50 37 -z " + compression + " a.exr tiles.exr");
        Outside.run(folder, "exrmultiview -z " + compression + " left a.exr right a.exr lines.exr");

        assertThat(ImageFiles.read(folder.resolve("tiles.exr")).hasSameSamples(ours))
                .isTrue();
        assertThat(ImageFiles.read(folder.resolve("lines.exr")).hasSameSamples(ours))
                .isTrue();
    }

    @Test
    void pizWithManyDistinctWordsIsRead() throws Exception {
        Image ours = ImageFiles.read(written(
                Pictures.draw(
                        700,
                        40,
                        3,
                        SampleType.FLOAT32,
                        (c, x, y) -> Math.pow(2, x / 25.0 - 14 + Pictures.noise(c, x, y) / 20)),
                "a.exr"));
        Outside.run(folder, "exrmaketiled -t 700 40 -z piz a.exr tiles.exr");

        assertThat(ImageFiles.read(folder.resolve("tiles.exr")).hasSameSamples(ours))
                .isTrue();
    }

    @Test
    void anotherCompressionIsRefusedByName() throws Exception {
        written(RADIANCE, "a.exr");
        Outside.run(folder, "exrmaketiled -z b44 a.exr b.exr");

        assertThatThrownBy(() -> ImageFiles.read(folder.resolve("b.exr"))).hasMessageContainingAll("B44", "ZIP");
    }

    @Test
    void darktableOpensTheDngWithItsColours() throws Exception {
        written(
                Pictures.draw(301, 139, 3, SampleType.FLOAT32, (c, x, y) -> x < 150 ? 0.2 : 0.4 - 0.15 * c)
                        .withMetadata(MetadataTest.camera().withIccProfile(null)),
                "a.dng");

        Outside.run(
                folder,
                "darktable-cli a.dng out.pfm --icc-type LIN_REC709 --core --configdir . --cachedir . --library :memory:"
                        + " --conf plugins/darkroom/workflow=none --conf plugins/darkroom/chromatic-adaptation=legacy");

        Image opened = ImageFiles.read(folder.resolve("out.pfm"));
        for (int c = 0; c < 3; c++) {
            assertThat(opened.sample(c, 50, 70)).isCloseTo(0.2f, within(0.005f));
            assertThat(opened.sample(c, 280, 130)).isCloseTo(0.4f - 0.15f * c, within(0.005f));
        }
    }
}
