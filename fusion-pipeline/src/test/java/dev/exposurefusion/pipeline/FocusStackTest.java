package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
}
