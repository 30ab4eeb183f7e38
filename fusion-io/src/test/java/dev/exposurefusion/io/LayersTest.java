package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayersTest {
    @TempDir
    Path folder;

    private Path layer(String name, int width, int height, int x, int y) {
        Metadata position = Metadata.none()
                .withExif(new TagBlock()
                        .with(282, 150.0)
                        .with(283, 150.0)
                        .with(286, x / 150.0)
                        .with(287, y / 150.0)
                        .with(33300, 220)
                        .with(33301, 110)
                        .toBytes());
        ImageFiles.write(Pictures.scene(width, height).withMetadata(position), folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.tif", "out.png"})
    void layersArePlacedByTheirOffsetsAndTheResultKnowsItsOwn(String name) throws Exception {
        List<Image> frames =
                ImageFiles.readAll(List.of(layer("a.tif", 30, 20, 66, 13), layer("b.tif", 30, 20, 80, 11)));

        assertThat(frames.get(0).crop(0, 2, 30, 20).withMask(null).hasSameSamples(Pictures.scene(30, 20)))
                .isTrue();
        assertThat(frames.get(1).crop(14, 0, 30, 20).withMask(null).hasSameSamples(Pictures.scene(30, 20)))
                .isTrue();
        Image fused = Fusion.standard().fuse(frames);
        assertThat(fused.mask().orElseThrow().sample(0, 0, 0)).isZero();
        ImageFiles.write(fused, folder.resolve(name));
        assertThat(Outside.run(folder, "identify -format %wx%h%O " + name)).isEqualTo("44x22+66+11");

        ImageFiles.write(
                fused.crop(3, 4, 5, 6).withMetadata(Placement.cropped(fused, 3, 4, 5, 6)), folder.resolve(name));
        assertThat(Outside.run(folder, "identify -format %wx%h%O " + name)).isEqualTo("5x6+69+15");
    }

    @Test
    void memoryFollowsTheLayersAndTheLimitHoldsForTheCanvas() {
        List<Path> files = List.of(layer("a.tif", 30, 20, 0, 0), layer("b.tif", 40, 20, 9000, 9000));

        assertThat(ImageFiles.readAll(files)).allSatisfy(frame -> {
            assertThat(frame.width()).isEqualTo(9040);
            assertThat(frame.sizeInBytes()).isLessThan(3000);
        });
        assertThatThrownBy(() -> OpenBracket.of(
                        files.stream().map(ImageSource::of).toList(),
                        ReadOptions.defaults().withMaxPixels(1_000_000)))
                .hasMessageContainingAll("canvas", "9040 x 9020");
    }

    @Test
    void framesWithoutPositionsMustStillHaveOneSize() {
        ImageFiles.write(Pictures.scene(10, 10), folder.resolve("a.tif"));
        ImageFiles.write(Pictures.scene(12, 10), folder.resolve("b.tif"));

        assertThatThrownBy(() -> ImageFiles.readAll(
                        ImageFiles.list(folder), ReadOptions.defaults().withCanvas(new Extent(0, 0, 20, 20))))
                .hasMessageContaining("same size");
    }

    @ParameterizedTest
    @CsvSource({"NONE,None", "PACKBITS,RLE", "LZW,LZW", "DEFLATE,Zip"})
    void othersReadEveryCompression(TiffCompression compression, String name) throws Exception {
        // Noise fills LZW's table many times, and the plain part makes long strings.
        Image picture = Pictures.draw(
                700, 300, 3, SampleType.UINT8, (c, x, y) -> y > 200 || x < 200 ? 0.5 : Pictures.noise(c, x, y));
        ImageFiles.write(
                picture, folder.resolve("a.tif"), WriteOptions.defaults().withCompression(compression));

        assertThat(ImageFiles.read(folder.resolve("a.tif")).hasSameSamples(picture))
                .isTrue();
        assertThat(Outside.run(folder, "identify -format %C a.tif")).isEqualTo(name);
        assertThat(ImageFiles.read(Outside.run(folder, List.of("convert", "a.tif", "PNG24:-")))
                        .hasSameSamples(picture))
                .isTrue();
    }

    private static TagBlock page(int width, double x) {
        return TagBlock.greyTiff(width, 4, 8)
                .with(279, 4 * width)
                .with(282, 1.0)
                .with(283, 1.0)
                .with(286, x)
                .with(287, 0.0);
    }

    @Test
    void aPositionedPageOfAnotherSizeIsALayer() {
        byte[] file = page(8, 0).followedBy(page(6, 7)).toBytes(new byte[32]);

        try (OpenBracket open = OpenBracket.of(List.of(ImageSource.of(file, "a.tif")), ReadOptions.defaults())) {
            assertThat(open.read()).extracting(Image::width).containsExactly(13, 13);
        }
    }

    @Test
    void aLayerOutsideTheCanvasIsRefusedUnlessAllLieThere() {
        ImageSource outside = ImageSource.of(page(8, -3).toBytes(new byte[32]), "a.tif");
        ImageSource inside = ImageSource.of(page(8, 2).toBytes(new byte[32]), "b.tif");

        assertThatThrownBy(() -> OpenBracket.of(List.of(inside, outside), ReadOptions.defaults())
                        .close())
                .hasMessageContaining("a.tif: its position, -3, 0,");
        try (OpenBracket open = OpenBracket.of(List.of(outside, outside), ReadOptions.defaults())) {
            assertThat(open.areLayers()).isFalse();
        }
    }
}
