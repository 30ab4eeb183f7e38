package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Outside.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other programs read as ImageMagick reads them. */
class ImageMagickTest {
    private static final double EXACT = Double.POSITIVE_INFINITY;

    /** What is left when CMYK is rounded to 8 bits. */
    private static final double ROUNDED = 58;

    @TempDir
    Path folder;

    @BeforeEach
    void drawSources() {
        Image scene = Pictures.scene(67, 85, 3, SampleType.UINT16, 1);
        ImageFiles.write(scene.convertTo(SampleType.UINT8), folder.resolve("rgb.png"));
        ImageFiles.write(scene.withMask(Pictures.scene(67, 85, 1, SampleType.UINT16, 2)), folder.resolve("rgba.png"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpeg", "pngsuite", "tiff", "pfm", "orientation", "../hdr"})
    void sampleFiles(String kind) throws Exception {
        List<Path> files = ImageFiles.list(Shared.path("data/formats/" + kind));
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            boolean inks = file.getFileName().toString().matches(".*(cmyk|ycck).*");
            assertThat(agreement(file, inks)).as("%s", file).isGreaterThanOrEqualTo(inks ? ROUNDED : EXACT);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rgb.png -sampling-factor 2x1 out.jpg",
                "rgb.png -sampling-factor 1x2 out.jpg",
                "rgb.png -sampling-factor 4x2 -interlace plane out.jpg",
                "rgb.png -sampling-factor 2x2,2x1,1x2 -interlace plane -quality 100 out.jpg",
                "rgb.png -compress jpeg -define tiff:rows-per-strip=16 out.tif",
                "rgba.png -compress lzw -interlace plane -define tiff:tile-geometry=32x48 out.tif",
                "rgba.png -compress rle -orient RightTop out.tif",
                "rgba.png -compress zip -orient LeftBottom -define tiff:endian=msb TIFF64:out.tif",
                "rgba.png -compress zip -orient BottomRight -depth 32 -define quantum:format=floating-point out.tif",
                "rgb.png -compress lzw -orient RightBottom -depth 64 -define quantum:format=floating-point out.tif",
                "rgb.png -compress lzw -define tiff:fill-order=lsb out.tif",
                "rgb.png -colorspace gray -depth 12 -compress none out.tif",
                "rgb.png -monochrome -depth 1 -compress none -define quantum:polarity=min-is-white out.tif",
                "rgb.png -colors 9 -type palette out.tif",
                "rgba.png PNG8:out.png",
                "rgb.png BMP2:out.bmp",
                "rgb.png -colors 100 -type palette -compress rle BMP3:out.bmp",
                "rgba.png out.bmp",
                "rgb.png out.pfm",
                "rgb.png out.hdr"
            })
    void filesThatItWrites(String arguments) throws Exception {
        run(folder, "convert " + arguments);
        assertThat(agreement(folder.resolve(arguments.substring(arguments.indexOf("out."))), false))
                .isEqualTo(EXACT);
    }

    @ParameterizedTest
    @CsvSource({
        "-lossless rgb.png, Infinity",
        "-lossless rgba.png, Infinity",
        "-q 90 rgb.png, 45",
        "-q 90 rgba.png, 45",
        "-q 90 -alpha_filter best rgba.png, 45",
        "-q 90 -alpha_method 0 rgba.png, 45"
    })
    void webp(String arguments, double least) throws Exception {
        run(folder, "cwebp -quiet -o out.webp " + arguments);
        assertThat(agreement(folder.resolve("out.webp"), false)).isGreaterThanOrEqualTo(least);
    }

    @Test
    void itReadsWhatWeWrite() throws Exception {
        Image image = ImageFiles.read(folder.resolve("rgba.png")).withMetadata(MetadataTest.camera());
        for (String name : List.of("out.jpg", "out.png", "out.tif")) {
            for (SampleType depth : ImageFormat.forOutput(name).writableDepths()) {
                ImageFiles.write(
                        image, folder.resolve(name), WriteOptions.defaults().withDepth(depth));
                assertThat(agreement(folder.resolve(name), false))
                        .as("%s %s", name, depth)
                        .isEqualTo(EXACT);
            }
        }
    }

    @Test
    void premultipliedAlphaLeavesNoDarkFringe() throws Exception {
        run(folder, "convert rgba.png -define tiff:alpha=associated out.tif");
        assertThat(Pictures.psnr(
                        ImageFiles.read(folder.resolve("out.tif")), ImageFiles.read(folder.resolve("rgba.png"))))
                .isGreaterThan(80);
    }

    @Test
    void cmykFollowsItsProfileOnRequest() throws Exception {
        Path file = Shared.path("data/formats/jpeg/ycck.jpg");
        Files.write(
                folder.resolve("srgb.icc"),
                ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
        run(folder, List.of("convert", file.toString(), "-profile", "srgb.icc", "out.png"));
        Image ours = ImageFiles.read(file, ReadOptions.defaults().withCmykProfile(true));
        assertThat(Pictures.psnr(ours, ImageFiles.read(folder.resolve("out.png"))))
                .isGreaterThan(35);
    }

    /** Returns the PSNR of the colours at 16 bits, after checking that alpha is exact. */
    private double agreement(Path file, boolean inks) throws Exception {
        List<String> command = new ArrayList<>(List.of("convert", "-quiet", file + "[0]", "-auto-orient"));
        command.addAll(inks ? List.of("-colorspace", "sRGB") : List.of("-set", "colorspace", "sRGB"));
        command.addAll(List.of("-depth", "16", "-endian", "MSB", "rgba:-"));
        ByteBuffer theirs = ByteBuffer.wrap(run(folder, command));
        Image ours = ImageFiles.read(file);
        assertThat(theirs.limit()).isEqualTo(8 * ours.width() * ours.height());
        double colourError = 0;
        double alphaError = 0;
        for (int y = 0; y < ours.height(); y++) {
            for (int x = 0; x < ours.width(); x++) {
                for (int c = 0; c < 3; c++) {
                    colourError += Math.pow(level(ours.sample(c % ours.channels(), x, y)) - theirs.getChar(), 2);
                }
                alphaError += Math.abs(
                        level(ours.mask().isPresent() ? ours.mask().get().sample(0, x, y) : 1) - theirs.getChar());
            }
        }
        assertThat(alphaError).as("alpha of %s", file).isZero();
        return 10 * Math.log10(3 * 65535.0 * 65535 * ours.width() * ours.height() / colourError);
    }

    private static int level(float value) {
        return Math.round(Math.max(0, Math.min(1, value)) * 65535);
    }
}
