package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PanoramaTest {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 128;

    /** A sphere with a bright side, whose light is a smooth function of the direction. */
    private static List<Image> sphere(String gpano) {
        Metadata metadata = Metadata.none()
                .withXmp(
                        "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                                + "<rdf:Description rdf:about='' xmlns:GPano='http://ns.google.com/photos/1.0/panorama/' "
                                + gpano + "/></rdf:RDF></x:xmpmeta>");
        return DoubleStream.of(0.15, 1, 6)
                .mapToObj(gain -> Pictures.draw(WIDTH, HEIGHT, 3, SampleType.UINT8, (c, x, y) -> {
                            double radius = Math.sin(Math.PI * (y + 0.5) / HEIGHT);
                            double east = radius * Math.sin(2 * Math.PI * x / WIDTH + 0.3);
                            double texture =
                                    1 + 0.4 * radius * radius * (Pictures.noise(c, (x + 2) % WIDTH / 4, y / 4) - 0.5);
                            return Math.pow(
                                    gain * 0.15 * Math.exp(3 * east * radius) * texture * (1 - 0.1 * c), 1 / 2.2);
                        })
                        .withMetadata(metadata))
                .toList();
    }

    private static List<Image> sphere() {
        return sphere("GPano:ProjectionType='equirectangular'");
    }

    private static Image fused(Pipeline pipeline, List<Image> frames) {
        return pipeline.fuse(Inputs.images(frames)).image();
    }

    private static double seam(Image image) {
        return 255
                * Math.abs(Pictures.meanLuma(image.crop(0, 0, 1, HEIGHT))
                        - Pictures.meanLuma(image.crop(WIDTH - 1, 0, 1, HEIGHT)));
    }

    private static double spread(Image image, int row) {
        DoubleSummaryStatistics tones =
                Arrays.stream(Pictures.plane(image, 1)[row]).summaryStatistics();
        return 255 * (tones.getMax() - tones.getMin());
    }

    @Property(tries = 8, seed = "1")
    void rollingTheFramesRollsTheResult(
            @ForAll @IntRange(min = 1, max = WIDTH - 1) int roll, @ForAll @IntRange(max = 3) int method) {
        Pipeline pipeline = Pipeline.standard()
                .method(List.of("structure", "mertens", "wgif", "focus").get(method));
        Image rolled = fused(
                pipeline,
                sphere().stream().map(frame -> frame.repeated(roll, WIDTH)).toList());

        assertThat(255
                        * Pictures.largestDifference(
                                rolled, fused(pipeline, sphere()).repeated(roll, WIDTH)))
                .isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"structure", "mertens", "eef", "additive"})
    void aSphereHasNoSeamAndEachPoleOneTone(String method) {
        Pipeline pipeline = Pipeline.standard().method(method);
        Image whole = fused(pipeline, sphere());
        Image circle = Fusion.method(method).wrap(Wrap.CIRCLE).fuse(sphere());

        assertThat(seam(whole)).isLessThan(4).isLessThan(seam(fused(pipeline.wrap(false), sphere())));
        for (int pole : new int[] {0, HEIGHT - 1}) {
            assertThat(spread(whole, pole)).isLessThan(2.5);
            assertThat(spread(circle, pole)).isGreaterThan(10);
        }
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "GPano:ProjectionType='equirectangular', SPHERE",
                "GPano:FullPanoWidthPixels='1024' GPano:CroppedAreaImageWidthPixels='1024' GPano:ProjectionType='cylindrical', CIRCLE",
                "GPano:FullPanoWidthPixels='1024' GPano:CroppedAreaImageWidthPixels='256' GPano:ProjectionType='equirectangular', NONE",
                "GPano:PoseHeadingDegrees='3', NONE"
            })
    void gpanoTellsWhichEdgesMeet(String gpano, Wrap wrap) {
        assertThat(Pipeline.standard()
                        .prepare(Inputs.images(sphere(gpano)))
                        .report()
                        .wrap())
                .isEqualTo(wrap);
    }

    @Test
    void alignmentGoesRoundAndACropKeepsTheCircle(@TempDir Path folder) throws Exception {
        List<Image> frames = new ArrayList<>(sphere());
        Image still = frames.get(0);
        frames.set(
                0,
                Pictures.draw(
                                WIDTH,
                                HEIGHT,
                                3,
                                SampleType.UINT8,
                                (c, x, y) -> still.sample(c, (x + 5) % WIDTH, Math.min(y + 3, HEIGHT - 1)))
                        .withMetadata(still.metadata()));
        Pipeline pipeline = Pipeline.standard().reference(1).crop(true);

        Pipeline.Prepared prepared = pipeline.prepare(Inputs.images(frames));
        Area area = prepared.report().area();
        assertThat(area.width()).isEqualTo(WIDTH);
        assertThat(area.y()).isBetween(3, 4);
        assertThat(Pictures.psnr(
                        prepared.frames().get(0).crop(0, 0, 5, area.height()),
                        still.crop(0, area.y(), 5, area.height())))
                .isGreaterThan(45);

        pipeline.run(Inputs.images(frames), folder.resolve("a.jpg"));
        assertThat(
                        Outside.run(
                                folder,
                                "exiftool -T -ProjectionType -FullPanoHeightPixels -CroppedAreaTopPixels -CroppedAreaImageHeightPixels -CroppedAreaImageWidthPixels a.jpg"))
                .isEqualTo("equirectangular\t128\t%d\t%d\t256\n", area.y(), area.height());
    }
}
