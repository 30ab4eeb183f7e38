package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Camera;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.hdr.Radiance;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link Merger} takes the exposures from the frames' metadata, as {@link Pipeline#merge} does. */
class MergerAgreementTest {
    private static final Image SCENE =
            Pictures.draw(320, 200, 3, (c, x, y) -> Math.pow(2, 12.0 * x / 320 + 0.5 * Math.sin(y / 15.0 + 2 * c)));
    private static final List<Image> FRAMES = Camera.photograph(SCENE, -5, -2.5, 0, 2.5);
    private static final Pipeline AS_SHOT = Pipeline.standard().align(false);

    @TempDir
    Path folder;

    /** Writes the frames with these shutter times and f/8 in their EXIF, or with no EXIF for a time of 0. */
    private List<Path> written(double... seconds) {
        List<Image> tagged = IntStream.range(0, FRAMES.size())
                .mapToObj(i -> seconds[i] == 0 ? FRAMES.get(i) : FRAMES.get(i).withMetadata(shutter(seconds[i])))
                .toList();
        return Uploads.write(tagged, folder, "%d.png");
    }

    private static Metadata shutter(double seconds) {
        return Metadata.none()
                .withExif(new TagBlock()
                        .with(0x8769, new TagBlock().with(0x829A, seconds).with(0x829D, 8.0))
                        .toBytes());
    }

    private static Radiance mergedAsByAPipeline(List<Path> files) {
        Radiance radiance = Merger.standard().merge(ImageFiles.readAll(files));
        assertThat(radiance.toImage()
                        .hasSameSamples(AS_SHOT.merge(Inputs.files(files)).image()))
                .isTrue();
        return radiance;
    }

    @Test
    void roundedExposuresInExifRecoverTheCurve() {
        Radiance radiance = mergedAsByAPipeline(written(0.04, 0.2, 1.3, 7));

        assertThat(radiance.isGuessed()).isFalse();
        assertThat(radiance.stops()[1] - radiance.stops()[0]).isCloseTo(2.5, within(0.05));
        assertThat(Camera.error(radiance.toImage(), SCENE, FRAMES)).isLessThan(0.06);
    }

    @Test
    void exposuresAreEstimatedIfOneIsMissing() {
        assertThat(mergedAsByAPipeline(written(0.04, 0, 1.3, 7)).isGuessed()).isTrue();
    }

    @Test
    void exposuresAreEstimatedIfThePixelsContradictExif() {
        assertThat(mergedAsByAPipeline(written(7, 1.3, 0.2, 0.04)).isGuessed()).isTrue();
    }

    @Test
    void givenExposuresOverruleExif() {
        List<Image> frames = ImageFiles.readAll(written(0.04, 0.2, 1.3, 7));

        assertThat(Merger.standard()
                        .reference(0)
                        .stops(0, 2, 4, 6)
                        .merge(frames)
                        .stops())
                .containsExactly(0, 2, 4, 6);
    }

    @Test
    void preparedFramesKeepTheirExposures() {
        Inputs files = Inputs.files(written(0.04, 0.2, 1.3, 7));
        Pipeline.Prepared prepared = Pipeline.standard().prepare(files);

        Radiance radiance =
                Merger.standard().reference(prepared.report().reference()).merge(prepared.frames());

        assertThat(radiance.isGuessed()).isFalse();
        assertThat(radiance.toImage()
                        .hasSameSamples(Pipeline.standard().merge(files).image()))
                .isTrue();
    }
}
