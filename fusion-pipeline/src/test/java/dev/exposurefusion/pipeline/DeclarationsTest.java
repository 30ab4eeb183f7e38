package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.WeightedSum;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.singleimage.ToneMapping;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The steps follow from what parts declare, whatever they are called. */
class DeclarationsTest {
    private static final Inputs FRAMES = Inputs.images(Pictures.handHeld(120, 90, 1));

    private record Stranger(String name, InputKind inputKind, Set<Preparation> wantedPreparation, long bytes)
            implements Blender {
        @Override
        public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
            return WeightedSum.of(frames.stream().map(Frame::samples).toList(), weights);
        }

        @Override
        public long workingBytes(Workload job) {
            return bytes;
        }
    }

    @Test
    void aPartGetsThePreparationThatItAsksFor() {
        assertThat(steps(Fusion.builder().blender("structure").build())).contains("deghosting");
        assertThat(steps(alone(new Stranger("mine", InputKind.BRACKET, Set.of(Preparation.DEGHOSTING), 0))))
                .contains("deghosting");
        assertThat(steps(alone(new Stranger("structure", InputKind.BRACKET, Set.of(), 0))))
                .containsExactly("reading", "aligning", "fusing");
    }

    @Test
    void aNamedMethodKeepsItsSteps() {
        assertThat(steps(Fusion.standard().toBuilder().blender("pyramid").build()))
                .contains("deghosting");
        assertThat(steps(Fusion.method("mertens").toBuilder()
                        .blender("structure")
                        .build()))
                .doesNotContain("deghosting");
        assertThat(Fusion.method("focus").toBuilder().blender("pyramid").build().inputKind())
                .isEqualTo(InputKind.FOCUS_STACK);
    }

    @Test
    void theFocusBlenderAloneIsTheFocusMethod() {
        Inputs files = Inputs.bytes(Uploads.encode(FocusStacks.of(Pictures.scene(120, 90), 3, 1), ImageFormat.PNG));
        Pipeline composed =
                Pipeline.standard().method(Fusion.builder().blender("focus").build());
        assertThat(composed.fuse(files)
                        .image()
                        .hasSameSamples(Pipeline.focusStack().fuse(files).image()))
                .isTrue();
        assertThat(composed.memoryNeed(files)).isEqualTo(Pipeline.focusStack().memoryNeed(files));
    }

    @Test
    void eachMethodKnowsItsInput() {
        assertThat(Stream.of("structure", "focus", "sef", "brighten")
                        .map(Fusion::method)
                        .map(Fusion::inputKind))
                .containsExactly(
                        InputKind.BRACKET, InputKind.FOCUS_STACK, InputKind.ONE_PICTURE, InputKind.ONE_PICTURE);
        assertThat(ToneMapping.standard().inputKind()).isEqualTo(InputKind.RADIANCE);
    }

    @Test
    void theMemoryThatAPartDeclaresIsReserved() {
        Fusion hungry = alone(new Stranger("mine", InputKind.BRACKET, Set.of(), 1L << 30));
        assertThat(Pipeline.standard().method(hungry).memoryNeed(FRAMES)).isBetween(1L << 30, (1L << 30) + (10 << 20));
    }

    @Test
    void manySmallLayersFitInASmallHeap() throws Exception {
        assertThat(Outside.java("-Xmx256m", Mosaic.class).start().waitFor()).isZero();
    }

    @Test
    void aMethodThatMustHoldAllFramesSaysHowMuchItNeeds() throws Exception {
        Process process = Outside.java("-Xmx64m", LongBracket.class).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("'mertens' on 100 frames of 1000 x 1000", "-Xmx");
    }

    private static Fusion alone(Blender blender) {
        return Fusion.builder().blender(blender).build();
    }

    private static List<String> steps(Fusion method) {
        List<String> steps = new ArrayList<>();
        Pipeline.standard().method(method).onStep(steps::add).fuse(FRAMES);
        return steps;
    }

    static final class Mosaic {
        public static void main(String[] arguments) {
            Image scene = Pictures.scene(810, 610);
            List<Image> layers = IntStream.range(0, 192)
                    .mapToObj(i ->
                            scene.crop(i % 16 * 50, i / 16 * 50, 60, 60).placedOn(810, 610, i % 16 * 50, i / 16 * 50))
                    .toList();
            assertThat(Pictures.psnr(Fusion.standard().threads(2).fuse(layers).withMask(null), scene))
                    .isGreaterThan(30);
        }
    }

    static final class LongBracket {
        public static void main(String[] arguments) {
            try {
                Fusion.method("mertens")
                        .fuseInTurn(
                                100,
                                i -> Image.builder(1000, 1000, 3, SampleType.UINT8)
                                        .build());
            } catch (NotEnoughMemoryException expected) {
                System.out.println(expected);
            }
        }
    }
}
