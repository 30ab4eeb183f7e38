package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.internal.shared.Lenses;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The database is made up. Its lenses were measured on a sensor of the camera's size. */
class LensTest {
    private static final String DATABASE = """
            <!DOCTYPE lensdatabase SYSTEM "lensfun-database.dtd">
            <lensdatabase version="1">
              <mount><name>Acme M</name><compat>Old</compat></mount>
              <camera><maker>Acme</maker><model>One</model><mount>Acme M</mount><cropfactor>1.5</cropfactor></camera>
              <lens><maker>Acme</maker><model>Zoom 18-50mm f/2.8</model><mount>Old</mount><cropfactor>1.5</cropfactor>
                <calibration>
                  <distortion model="poly3" focal="18" k1="-0.05"/>
                  <distortion model="poly3" focal="50" k1="0.01"/>
                  <tca model="poly3" focal="18" vr="1.004" vb="0.997"/>
                  <vignetting model="pa" focal="18" aperture="4" distance="1000" k1="-0.5"/>
                </calibration>
              </lens>
              <lens><maker>Acme</maker><model>Zoom 18-50mm f/2.8 II</model><mount>Old</mount><cropfactor>1.5</cropfactor><calibration/></lens>
              <lens><maker>Acme</maker><model>Red 35mm f/2</model><mount>Acme M</mount><cropfactor>1</cropfactor><calibration/></lens>
              <lens><maker>Acme</maker><model>Blue 35mm f/2</model><mount>Acme M</mount><cropfactor>1</cropfactor><calibration/></lens>
            </lensdatabase>
            """;
    private static final String ZOOM = "ZOOM18.0-50.0 mm F2.8";

    @TempDir
    Path folder;

    private Pipeline correcting;

    @BeforeEach
    void writeDatabase() throws IOException {
        Files.writeString(folder.resolve("acme.xml"), DATABASE);
        correcting = GeometryTest.PLAIN.lens(true).lensDatabase(folder);
    }

    @Test
    void distortionFringesAndVignettingAreUndone() {
        Image frame = Pictures.draw(600, 400, 3, SampleType.UINT16, (c, x, y) -> {
            double seen = Math.hypot(x - 299.5, y - 199.5) / 200;
            double green = seen / new double[] {1.004, 1, 0.997}[c];
            double radius = green;
            for (int i = 0; i < 20; i++) {
                radius = green / (1.05 - 0.05 * radius * radius);
            }
            return LinearLight.toSrgb((0.3 + 0.2 * Math.sin(9 * radius)) * (1 - 0.5 * seen * seen / 3.25));
        });

        Image picture = correcting.fuse(shotWith(ZOOM, frame)).image();

        Image truth = Pictures.draw(
                picture.width(),
                picture.height(),
                3,
                (c, x, y) -> LinearLight.toSrgb(0.3
                        + 0.2
                                * Math.sin(9
                                        * Math.hypot(x - (picture.width() - 1) / 2.0, y - (picture.height() - 1) / 2.0)
                                        / 200
                                        * step(picture))));
        assertThat(Pictures.largestDifference(picture, truth)).isLessThan(0.02);
        assertThat(Pictures.largestDifference(
                        Pictures.draw(picture.width(), picture.height(), 1, (c, x, y) -> picture.sample(0, x, y)),
                        Pictures.draw(picture.width(), picture.height(), 1, (c, x, y) -> picture.sample(2, x, y))))
                .isLessThan(0.002);
    }

    @Test
    void aCorrectedPictureIsNotCorrectedAgain() {
        Path once = folder.resolve("once.png");
        correcting.run(shotWith(ZOOM, Pictures.scene(120, 80)), once);
        Inputs again = Inputs.of(List.of(ImageSource.of(once)));

        Pipeline.Fused twice = correcting.fuse(again);

        assertThat(twice.image().hasSameSamples(GeometryTest.PLAIN.fuse(again).image()))
                .isTrue();
        assertThat(twice.report().warnings()).anyMatch(warning -> warning.contains("its own lens correction"));
    }

    @Test
    void aDngWithItsOwnWarpNeedsNoDatabase() throws IOException {
        ByteBuffer opcodes = ByteBuffer.allocate(88);
        IntStream.of(1, 1, 0x01030000, 0, 68, 1).forEach(opcodes::putInt);
        DoubleStream.of(1, -0.1, 0, 0, 0, 0, 0.5, 0.5).forEach(opcodes::putDouble);
        Path dng = Files.write(
                folder.resolve("own.dng"),
                new RawFiles(96, 64, (c, x, y) -> x / 200.0)
                        .with(51022, opcodes.array())
                        .shootFloats((char) 3));
        Inputs inputs = Inputs.files(List.of(dng));

        assertThat(correcting
                        .fuse(inputs)
                        .image()
                        .hasSameSamples(GeometryTest.PLAIN.fuse(inputs).image()))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Tele 300mm | the lens 'Tele 300mm' is not in the lens database
            50mm f/2.8 | the lens '50mm f/2.8' is not in
            35mm F2    | may be 'Red 35mm f/2' or 'Blue 35mm f/2'
            ----       | does not name the lens
            """)
    void anUnknownLensIsNamed(String lens, String message) {
        assertThatThrownBy(() -> correcting.fuse(shotWith(lens, Pictures.scene(60, 40))))
                .hasMessageContaining(message);
    }

    @Test
    void aMissingOrDamagedDatabaseIsNamed(@TempDir Path empty) throws IOException {
        Inputs inputs = shotWith(ZOOM, Pictures.scene(60, 40));
        assertThatThrownBy(() -> correcting.lensDatabase(empty).fuse(inputs))
                .hasMessageContainingAll(empty.toString(), "no Lensfun database");
        Files.writeString(folder.resolve("acme.xml"), DATABASE.substring(0, 400));
        assertThatThrownBy(() -> correcting.fuse(inputs)).hasMessageContainingAll("acme.xml", "damaged");
    }

    /** The expected values are those of liblensfun 0.3.3, for a point at 0.95 of the way to a corner. */
    @Test
    void theSystemsDatabaseGivesWhatLensfunDoes() {
        Assumptions.assumeTrue(
                Files.isDirectory(Path.of("/usr/share/lensfun/version_1")), "liblensfun-data-v1 is not installed");
        LensModel lens = new Lenses(null)
                .measured(exif("SONY", "ILCE-6000", "FE 24-240mm F3.5-6.3 OSS", 40, 5), 6000, 4000, "")
                .model();
        assertThat(0.95 * LensModel.polynomial(lens.distortion()).applyAsDouble(0.95))
                .isCloseTo(0.952111, within(2e-5));
        assertThat(1 / LensModel.polynomial(lens.vignetting()).applyAsDouble(0.95))
                .isCloseTo(1.1584, within(1e-3));
    }

    /** The corrected picture is 400 of the scene's pixels high, and is shrunk to the frame's number of pixels. */
    private static double step(Image corrected) {
        return 398.0 / corrected.height();
    }

    private static Inputs shotWith(String lens, Image frame) {
        return Inputs.images(List.of(frame.withMetadata(exif("ACME", "one", lens, 18, 4))));
    }

    private static Metadata exif(String make, String model, String lens, double focalLength, double aperture) {
        return Metadata.none()
                .withExif(new TagBlock()
                        .with(271, make)
                        .with(272, model)
                        .with(
                                0x8769,
                                new TagBlock()
                                        .with(0xA434, lens)
                                        .with(0x920A, focalLength)
                                        .with(0x829D, aperture))
                        .toBytes());
    }
}
