package dev.exposurefusion.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.cli.demo.DemoBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    private static final List<Image> ROOM = DemoBracket.render(300, Execution.standard());

    @TempDir
    Path temp;

    private interface Program {
        void start(String[] args) throws Exception;
    }

    @Test
    void filesAndBufferedImagesGiveTheDefaultResult() throws Exception {
        Image expected = Fusion.standard().fuse(ROOM);
        assertThat(run(FuseFiles::main, "out.png", ROOM).hasSameSamples(expected))
                .isTrue();
        assertThat(run(FuseBufferedImages::main, "out.png", ROOM).hasSameSamples(expected))
                .isTrue();
    }

    @Test
    void packedPixelsAndACardGiveTheDefaultResult() throws Exception {
        Image expected = Fusion.standard().fuse(ROOM);
        assertThat(run(FusePixels::main, "out-fused.png", ROOM).hasSameSamples(expected))
                .isTrue();
        FuseCard.main(new String[] {temp.resolve("results").toString(), temp.toString()});
        assertThat(ImageFiles.read(temp.resolve("results/1-fused.png")).hasSameSamples(expected))
                .isTrue();
    }

    @Test
    void editBracket() throws Exception {
        assertThat(run(EditBracket::main, "out.png", ROOM)
                        .hasSameSamples(Fusion.standard().with("shadows", 0.4).fuse(ROOM)))
                .isTrue();
    }

    @Test
    void renderManyTimes() throws Exception {
        Image expected =
                Fusion.standard().with("look", "interior").with("shadows", 0.9).fuse(ROOM);
        assertThat(run(RenderManyTimes::main, "out.png", ROOM).hasSameSamples(expected))
                .isTrue();
    }

    @Test
    void changeMethod() throws Exception {
        assertThat(mean(run(ChangeMethod::main, "out.png", ROOM))).isBetween(0.25, 0.65);
        assertThat(processing("out.png"))
                .startsWith("mertens+sharpness+stretch")
                .contains("stretch=true", "contrast=1");
    }

    @Test
    void chooseMethod() throws Exception {
        assertThat(run(ChooseMethod::main, "out.png", ROOM).sampleType()).isEqualTo(SampleType.UINT16);
        assertThat(processing("out.png")).startsWith("eef").contains("beta=0.5");
    }

    @Test
    void composeMethod() throws Exception {
        assertThat(mean(run(ComposeMethod::main, "out.png", ROOM))).isBetween(0.25, 0.65);
        assertThat(processing("out.png")).contains("sharpness=2", "stretch=true");
    }

    @Test
    void likeOpenCv() throws Exception {
        assertThat(run(LikeOpenCv::main, "out.tif", ROOM).sampleType()).isEqualTo(SampleType.FLOAT32);
        assertThat(processing("out.tif")).startsWith("mertens").contains("exposure=0");
    }

    @Test
    void brightenOnePicture() throws Exception {
        assertThat(mean(run(BrightenOnePicture::main, "out.png", ROOM.subList(1, 2))))
                .isGreaterThan(1.2 * mean(ROOM.get(1)));
    }

    @Test
    void toneMapRadiance() throws Exception {
        Image radiance = Execution.standard()
                .newEngine()
                .render(Raster.of(ROOM.get(0)).curve(v -> 500 * v * v + 0.05), SampleType.FLOAT32);
        assertThat(mean(run(ToneMapRadiance::main, "out.png", List.of(radiance))))
                .isBetween(0.25, 0.7);
    }

    @Test
    void alignAndDeghost() throws Exception {
        List<Image> steady =
                ROOM.stream().map(frame -> frame.crop(10, 10, 280, 180)).toList();
        List<Image> shaken = new ArrayList<>(steady);
        int moved = Brackets.bestExposed(steady) == 2 ? 1 : 2;
        shaken.set(moved, ROOM.get(moved).crop(6, 13, 280, 180));
        Image ideal = Fusion.standard().fuse(steady);
        assertThat(difference(run(AlignAndDeghost::main, "out.png", shaken), ideal))
                .isLessThan(difference(Fusion.standard().fuse(shaken), ideal) / 3);
    }

    @Test
    void progressAndCancellation() throws Exception {
        assertThat(run(ProgressAndCancellation::main, "out.png", ROOM)
                        .hasSameSamples(Fusion.standard().fuse(ROOM)))
                .isTrue();
        List<Double> shares = new ArrayList<>();
        assertThat(ProgressAndCancellation.fuse(ROOM, shares::add, () -> false)).isPresent();
        assertThat(shares).isSorted().endsWith(1.0);
        AtomicBoolean begun = new AtomicBoolean();
        assertThat(ProgressAndCancellation.fuse(ROOM, share -> begun.set(true), begun::get))
                .isEmpty();
    }

    @Test
    void sharedFusion() throws Exception {
        assertThat(difference(
                        run(SharedFusion::main, "out.jpg", ROOM),
                        Fusion.standard().fuse(ROOM)))
                .isLessThan(0.02);
    }

    private Image run(Program example, String output, List<Image> inputs) throws Exception {
        List<String> args = new ArrayList<>(List.of(temp.resolve(output).toString()));
        for (Image input : inputs) {
            Path file = temp.resolve(args.size() + (input.sampleType() == SampleType.FLOAT32 ? ".tif" : ".png"));
            ImageFiles.write(input, file);
            args.add(file.toString());
        }
        Files.deleteIfExists(temp.resolve(output));
        example.start(args.toArray(new String[0]));
        return ImageFiles.read(temp.resolve(output));
    }

    private String processing(String output) {
        return ImageFiles.describe(temp.resolve(output)).processing().orElseThrow();
    }

    private static double mean(Image image) {
        return Execution.standard().newEngine().mean(Raster.of(image).luma())[0];
    }

    private static double difference(Image a, Image b) {
        return IntStream.range(0, a.width() * a.height())
                .mapToDouble(i ->
                        Math.abs(a.sample(1, i % a.width(), i / a.width()) - b.sample(1, i % a.width(), i / a.width())))
                .average()
                .orElseThrow();
    }
}
