package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.Spoiling;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FocusStackTest {
    private static final Image SHARP = FocusStacks.blur(
            Pictures.draw(
                    360,
                    240,
                    3,
                    (c, x, y) -> 0.2 + 0.3 * Pictures.noise(c, x / 12, y / 12) + 0.3 * Pictures.noise(7, x / 3, y / 3)),
            0.6,
            1);

    @TempDir
    Path folder;

    private List<Path> written(List<Image> frames) {
        List<Path> files = IntStream.range(0, frames.size())
                .mapToObj(i -> folder.resolve(i + ".png"))
                .toList();
        IntStream.range(0, frames.size()).forEach(i -> ImageFiles.write(frames.get(i), files.get(i)));
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"Kluki", "Room", "Venice"})
    void itIsFiveDecibelsAboveEnfusesHardMask(String scene) throws Exception {
        List<Image> bracket = ImageFiles.readAll(Shared.files("data/brackets/" + scene));
        Image sharp = bracket.get(Brackets.bestExposed(bracket));
        List<Path> files = written(FocusStacks.of(sharp, 6, 1));
        Outside.run(
                folder,
                "enfuse --verbose=0 --exposure-weight=0 --saturation-weight=0 --contrast-weight=1 --hard-mask --contrast-window-size=9 -o peer.tif 0.png 1.png 2.png 3.png 4.png 5.png");

        assertThat(Pictures.psnr(Pipeline.focusStack().fuse(Inputs.files(files)).image(), sharp))
                .isGreaterThan(5 + Pictures.psnr(ImageFiles.read(folder.resolve("peer.tif")), sharp));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theChangeOfScaleIsFollowedFromTheNarrowestView(boolean reversed) {
        List<Image> still = FocusStacks.of(SHARP, 6, 1);
        List<Image> frames = new ArrayList<>(IntStream.range(0, 6)
                .mapToObj(i -> Pictures.draw(
                        360,
                        240,
                        3,
                        SampleType.UINT8,
                        (c, x, y) -> Spoiling.between(
                                still.get(i), c, 180 + (x - 180) * (1 + 0.01 * i), 120 + (y - 120) * (1 + 0.01 * i))))
                .toList());
        if (reversed) {
            Collections.reverse(frames);
        }

        Pipeline.Fused streamed = Pipeline.focusStack().fuse(Inputs.files(written(frames)));

        assertThat(streamed.report().reference()).isEqualTo(reversed ? 5 : 0);
        assertThat(streamed.report().frames().get(reversed ? 0 : 5).transform().toArray()[0])
                .isCloseTo(1 / 1.05, within(0.002));
        assertThat(Pictures.psnr(streamed.image(), SHARP))
                .isGreaterThan(8 + Pictures.psnr(Fusion.method("focus").fuse(frames), SHARP));
        assertThat(Pictures.psnr(
                        streamed.image(),
                        Pipeline.focusStack().fuse(Inputs.images(frames)).image()))
                .isGreaterThan(50);
    }

    @Test
    void aReferenceInTheMiddleIsKeptAndACropLeavesWhatAllCover() {
        List<Image> still = FocusStacks.of(SHARP, 5, 1);
        List<Path> files = written(IntStream.range(0, 5)
                .mapToObj(i -> still.get(i).crop(2 * i, 0, 340, 240))
                .toList());

        Pipeline.Fused fused = Pipeline.focusStack().reference(2).crop(true).fuse(Inputs.files(files));

        Area area = fused.report().area();
        assertThat(area.x()).isBetween(4, 5);
        assertThat(Pictures.psnr(fused.image(), SHARP.crop(4 + area.x(), area.y(), area.width(), area.height())))
                .isGreaterThan(30);
    }

    @Test
    void plainAreasAreAveragedAndAnEdgeHasNoHalo() {
        Image edge = Pictures.draw(300, 100, 3, (c, x, y) -> x < 60 ? 0.9 : 0.3);
        List<Image> frames = IntStream.range(0, 6)
                .mapToObj(i -> Spoiling.grain(i == 0 ? edge : FocusStacks.blur(edge, 2 * i, 1), 1, i))
                .toList();

        Image fused = Fusion.method("focus").fuse(frames);

        assertThat(Pictures.psnr(fused.crop(220, 0, 80, 100), edge.crop(220, 0, 80, 100)))
                .isGreaterThan(5 + Pictures.psnr(frames.get(0).crop(220, 0, 80, 100), edge.crop(220, 0, 80, 100)));
        for (int x = 61; x < 100; x++) {
            assertThat(255 * Pictures.meanLuma(fused.crop(x, 0, 1, 100)))
                    .as("column %d", x)
                    .isCloseTo(255 * 0.3, within(2.0));
        }
    }

    @Test
    void aStackFarLargerThanTheHeapIsReadInTurn() throws Exception {
        ImageFiles.write(Pictures.scene(1000, 700), folder.resolve("frame.jpg"));

        assertThat(Outside.java("-Xmx80m", LongStack.class, folder).start().waitFor())
                .isZero();
        assertThat(Pictures.psnr(
                        ImageFiles.read(folder.resolve("out.png")), ImageFiles.read(folder.resolve("frame.jpg"))))
                .isGreaterThan(55);
    }

    /** Stacks 126 MB of frames. */
    static final class LongStack {
        private LongStack() {}

        public static void main(String[] args) {
            Pipeline.focusStack()
                    .threads(2)
                    .run(Collections.nCopies(60, Path.of(args[0], "frame.jpg")), Path.of(args[0], "out.png"));
        }
    }

    private static List<Image> changed(List<Image> frames, IntFunction<Pictures.Paint> paint) {
        return IntStream.range(0, frames.size())
                .mapToObj(i -> Pictures.draw(360, 240, 3, SampleType.UINT8, paint.apply(i)))
                .toList();
    }

    @Test
    void stepsTooSlightToCountAddUp() {
        List<Image> still = FocusStacks.of(SHARP, 30, 1);
        List<Image> frames = changed(
                still,
                i -> (c, x, y) -> Spoiling.between(
                        still.get(i), c, 180 + (x - 180) * (1 + 0.0007 * i), 120 + (y - 120) * (1 + 0.0007 * i)));

        Report report =
                Pipeline.focusStack().reference(0).fuse(Inputs.images(frames)).report();

        assertThat(report.frames().get(29).transform().toArray()[0]).isCloseTo(1 / 1.0203, within(0.004));
    }

    @Test
    void specksOnTheSensorNeitherHoldTheAlignmentNorDrawStreaks() {
        List<Image> still = FocusStacks.of(SHARP, 10, 1);
        Pictures.Paint faint = (c, x, y) -> 0.5 + 0.3 * (SHARP.sample(c, x, y) - 0.5);
        List<Image> frames = changed(still, i -> (c, x, y) -> {
            double dust = 0.3 * Math.exp(-(Math.pow(x % 40 - 20, 2) + Math.pow(y % 40 - 20, 2)) / 5);
            boolean hot = c == 1 && x % 80 == 40 && y % 80 == 40;
            return hot
                    ? 1
                    : (1 - dust)
                            * (0.5 + 0.3 * (Spoiling.between(still.get(i), c, Math.min(x + 1.5 * i, 358), y) - 0.5));
        });

        Pipeline.Fused fused = Pipeline.focusStack().reference(0).fuse(Inputs.images(frames));

        assertThat(fused.report().frames().get(9).transform().mapX(180, 120)).isCloseTo(180 - 13.5, within(1.0));
        Image error =
                Pictures.draw(340, 240, 3, (c, x, y) -> Math.abs(fused.image().sample(c, x, y) - faint.at(c, x, y)));
        assertThat(Pictures.samples(error).getMax()).isLessThan(0.12);
    }

    @Test
    void aSpotOfAStillSceneIsNoSpeck() {
        Image spotted = Pictures.draw(
                360, 240, 3, SampleType.UINT8, (c, x, y) -> x == 50 && y == 50 ? 1 : SHARP.sample(c, x, y) / 2);

        assertThat(Pipeline.focusStack()
                        .fuse(Inputs.images(Collections.nCopies(4, spotted)))
                        .image()
                        .sample(1, 50, 50))
                .isGreaterThan(0.98f);
    }

    @Test
    void unevenFlashIsEvened() {
        List<Image> still = FocusStacks.of(SHARP, 6, 1);
        DoubleFunction<Pipeline.Fused> lit = stops -> Pipeline.focusStack()
                .fuse(Inputs.images(changed(
                        still, i -> (c, x, y) -> still.get(i).sample(c, x, y) * Math.pow(2, -stops * (i % 2) / 2.2))));

        Pipeline.Fused uneven = lit.apply(0.33);

        assertThat(Pictures.psnr(uneven.image(), lit.apply(0).image())).isGreaterThan(45);
        assertThat(uneven.report().warnings()).isEmpty();
    }

    /** Returns four frames, of which the third is brighter by some stops. */
    private static List<Image> withOneOff(double stops) {
        List<Image> still = FocusStacks.of(SHARP, 4, 1);
        return changed(still, i -> (c, x, y) -> still.get(i).sample(c, x, y) * Math.pow(2, i == 2 ? stops / 2.2 : 0));
    }

    @ParameterizedTest
    @CsvSource({"-1.1, darker", "1.1, brighter", "-9, darker", "7, brighter"})
    void aFrameOfAnotherExposureIsRefusedEvenIfItIsNearlyBlackOrWhite(double stops, String direction) {
        List<Image> frames = withOneOff(stops);
        List<Path> files = written(frames);
        Path output = folder.resolve("out.png");

        assertThatThrownBy(() -> Pipeline.focusStack().run(files, output))
                .hasMessageContainingAll("2.png is about", "stops " + direction + " than", "0.png", "batch")
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.frame()).hasValue(2));
        assertThat(output).doesNotExist();
        assertThatThrownBy(() -> Pipeline.focusStack().align(false).fuse(Inputs.images(frames)))
                .hasMessageStartingWith("frame 3 is about");
    }

    @Test
    void aFrameThatIsOffByLessIsAccepted() {
        assertThat(Pipeline.focusStack()
                        .fuse(Inputs.images(withOneOff(-0.8)))
                        .report()
                        .warnings())
                .isEmpty();
    }

    @Test
    void anotherExposureOnlyGetsAWarningWithAnotherMethodOrWithoutTheStackSetting() {
        Inputs frames = Inputs.images(withOneOff(-2));

        for (Pipeline pipeline : List.of(
                Pipeline.focusStack().method("mertens"), Pipeline.standard().method("focus"))) {
            assertThat(pipeline.fuse(frames).report().warnings())
                    .singleElement()
                    .asString()
                    .contains("frame 3", "stops darker", "batch");
        }
    }

    @Test
    void aGlintKeepsItsSizeAndGetsNoRing() {
        List<Image> frames = IntStream.of(9, 7, 5, 4, 3, 4, 5, 7)
                .mapToObj(radius -> Pictures.draw(
                        128,
                        128,
                        3,
                        SampleType.UINT8,
                        (c, x, y) -> Math.min(
                                1,
                                Math.pow(
                                        0.05
                                                + 20.0
                                                        / (radius * radius)
                                                        * Math.min(
                                                                1,
                                                                Math.max(0, radius + 0.5 - Math.hypot(x - 64, y - 64))),
                                        1 / 2.2))))
                .toList();
        ToDoubleFunction<Image> area =
                image -> Pictures.samples(Pictures.draw(128, 128, 1, (c, x, y) -> image.sample(1, x, y) > 0.6 ? 1 : 0))
                        .getSum();

        Image fused = Fusion.method("focus").fuse(frames);

        assertThat(area.applyAsDouble(fused) / area.applyAsDouble(frames.get(4)))
                .isBetween(0.9, 1.7);
        assertThat(Pictures.samples(fused).getMin()).isGreaterThan(0.24);
    }
}
