package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuseCommandTest {
    @TempDir
    Path temp;

    private Path folder;
    private List<Path> frames;
    private Path out;

    @BeforeEach
    void writeBracket() throws IOException {
        folder = temp.resolve("my bracket");
        frames = Cards.write(ROOM, folder);
        out = temp.resolve("out.png");
    }

    @Test
    void givesTheLibrarysDefaultResultAndSaysNothingInAPipe() {
        Run run = fusion("fuse", frames, "-o", out).succeeds();
        assertThat(ImageFiles.read(out).hasSameSamples(Fusion.standard().fuse(ROOM)))
                .isTrue();
        assertThat(run.out() + run.err()).isEmpty();
    }

    @Test
    void aFolderNoAlignmentAndAnyThreadCountGiveTheSameBytes() {
        Path other = temp.resolve("other.png");
        fusion("fuse", frames, "-o", out, "--threads", 1).succeeds();
        fusion("--threads", 3, "fuse", "-o", other, folder).succeeds();
        assertThat(other).hasSameBinaryContentAs(out);

        // A result records that it was not aligned, so only its samples can be the same.
        fusion("fuse", "-o", other, "--no-align", folder).succeeds();
        assertThat(ImageFiles.read(other).hasSameSamples(ImageFiles.read(out))).isTrue();
    }

    @Test
    void earlierResultsInTheFolderAreNotFrames() {
        Path inside = folder.resolve("fused.png");
        fusion("fuse", folder, "-o", out).succeeds();
        fusion("fuse", folder, "-o", inside, "--save-weights", folder).succeeds();
        assertThat(fusion("fuse", folder, "-o", inside).succeeds().err()).contains("fused.png: passed over");
        assertThat(inside).hasSameBinaryContentAs(out);
    }

    @Test
    void setsParametersWithADecimalCommaAndRecordsThem() {
        fusion("fuse", folder, "-m", "eef", "-p", "beta=0,5", "-o", out).succeeds();
        assertThat(ImageFiles.read(out)
                        .hasSameSamples(Fusion.method("eef").with("beta", 0.5).fuse(ROOM)))
                .isTrue();
        assertThat(ImageFiles.describe(out).processing().orElseThrow())
                .startsWith("eef")
                .contains("beta=0.5");
    }

    @ParameterizedTest
    @CsvSource({"out.png,16,UINT16", "out.tif,8,UINT8", "out.tif,32,FLOAT32"})
    void fusesStraightToTheDepthAskedFor(String name, int depth, SampleType type) {
        fusion("fuse", folder, "-o", temp.resolve(name), "--depth", depth).succeeds();
        assertThat(ImageFiles.read(temp.resolve(name))
                        .hasSameSamples(Fusion.standard().sampleType(type).fuse(ROOM)))
                .isTrue();
    }

    @Test
    void theDeepestInputSetsTheDepth() {
        ImageFiles.write(ROOM.get(2).convertTo(SampleType.UINT16), frames.get(2));
        fusion("fuse", folder, "-o", out).succeeds();
        assertThat(ImageFiles.describe(out).sampleType()).isEqualTo(SampleType.UINT16);
    }

    @Test
    void qualitySetsTheSizeOfAJpeg() throws IOException {
        fusion("fuse", folder, "-o", temp.resolve("fine.jpg")).succeeds();
        fusion("fuse", folder, "-o", temp.resolve("coarse.jpg"), "--quality", 30)
                .succeeds();
        assertThat(Files.size(temp.resolve("coarse.jpg"))).isLessThan(Files.size(temp.resolve("fine.jpg")) / 2);
    }

    @Test
    void theReferenceGivesTheMetadataUnlessItIsStripped() throws IOException {
        Cards.write(
                IntStream.range(0, 3)
                        .mapToObj(i -> Cards.shot(ROOM.get(i), i + 1, 100))
                        .toList(),
                folder);
        fusion("fuse", folder, "-o", out, "--reference", 1).succeeds();
        assertThat(ImageFiles.describe(out).captureTime().orElseThrow()).hasToString("2024-05-01T12:00:01");
        fusion("fuse", folder, "-o", out, "--strip").succeeds();
        assertThat(ImageFiles.describe(out).captureTime()).isEmpty();
        assertThat(ImageFiles.describe(out).processing()).isEmpty();
    }

    @Test
    void alignsReportsAndCrops() throws IOException {
        Cards.write(
                List.of(
                        ROOM.get(1).crop(10, 10, 280, 180),
                        ROOM.get(1).crop(10, 10, 280, 180),
                        ROOM.get(2).crop(6, 13, 280, 180)),
                folder);
        Path report = temp.resolve("report.json");
        fusion("fuse", folder, "-o", out, "-m", "mertens", "--reference", 2, "--report", report)
                .succeeds();
        assertThat(ImageFiles.describe(out).width()).isEqualTo(280);

        JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
        assertThat(json.get("method").getAsString()).isEqualTo("mertens");
        assertThat(json.get("reference").getAsInt()).isEqualTo(2);
        JsonObject moved = json.getAsJsonArray("frames").get(2).getAsJsonObject();
        assertThat(moved.get("file").getAsString()).isEqualTo(frames.get(2).toString());
        JsonArray transform = moved.getAsJsonArray("transform");
        assertThat(transform).hasSize(9);
        assertThat(transform.get(2).getAsDouble()).isCloseTo(4, within(0.3));
        assertThat(transform.get(5).getAsDouble()).isCloseTo(-3, within(0.3));

        fusion("fuse", folder, "-o", out, "--reference", 2, "--crop").succeeds();
        assertThat(ImageFiles.describe(out).width()).isBetween(274, 276);
        assertThat(ImageFiles.describe(out).height()).isBetween(175, 177);
    }

    @Test
    void anAreaIsTakenFromAFrameByOptionByMaskAndFromSavedSettings() throws IOException {
        Image visited = Pictures.draw(
                300,
                200,
                3,
                (c, x, y) -> Math.hypot(x - 170, y - 150) < 25
                        ? 0.1 + 0.3 * c + 0.1 * Math.sin(x)
                        : ROOM.get(1).sample(c, x, y));
        ImageFiles.write(visited.convertTo(SampleType.UINT8), frames.get(1));
        Image empty = Fusion.method("mertens").fuse(ROOM);
        Pipeline pipeline = Pipeline.standard().method("mertens").deghost(true).reference(1);
        double withVisitor = Pictures.psnr(pipeline.fuse(Inputs.files(frames)).image(), empty);

        fusion("fuse", folder, "-m", "mertens", "--deghost", "--reference", 2, "--take", "3:140,120,60,60", "-o", out)
                .succeeds();
        assertThat(Pictures.psnr(ImageFiles.read(out), empty)).isGreaterThan(withVisitor + 10);
        assertThat(pipeline.take(2, new Area(140, 120, 60, 60))
                        .fuse(Inputs.files(frames))
                        .image()
                        .hasSameSamples(ImageFiles.read(out)))
                .isTrue();

        Image mask = Pictures.draw(300, 200, 1, (c, x, y) -> Math.hypot(x - 170, y - 150) < 30 ? 1 : 0);
        Path first = temp.resolve("masked.png");
        pipeline.take(2, mask).run(frames, first);
        assertThat(Pictures.psnr(ImageFiles.read(first), empty)).isGreaterThan(withVisitor + 10);
        fusion("fuse", folder, "--settings", first, "-o", out).succeeds();
        assertThat(ImageFiles.read(out).hasSameSamples(ImageFiles.read(first))).isTrue();
    }

    @Test
    void deghostingTakesOutWhatOnlyOneFrameShows() throws IOException {
        Image.Builder visited = Image.builder(300, 200, 3, SampleType.UINT8);
        for (int i = 0; i < 3 * 300 * 200; i++) {
            int x = i / 3 % 300;
            int y = i / 900;
            boolean visitor = x > 150 && x < 190 && y > 120 && y < 190;
            visited.setSample(
                    i % 3,
                    x,
                    y,
                    visitor
                            ? (i % 3 == 2 ? 0.9f : 0.05f + 0.1f * (x % 2))
                            : ROOM.get(2).sample(i % 3, x, y));
        }
        ImageFiles.write(visited.build(), frames.get(2));
        Image still = Fusion.method("mertens").fuse(ROOM);
        fusion("fuse", folder, "-m", "mertens", "--reference", 2, "-o", out).succeeds();
        double haunted = Pictures.psnr(ImageFiles.read(out), still);
        fusion("fuse", folder, "-m", "mertens", "--reference", 2, "-o", out, "--deghost")
                .succeeds();
        assertThat(Pictures.psnr(ImageFiles.read(out), still)).isGreaterThan(haunted + 6);

        Path report = temp.resolve("report.json");
        Path aligned = temp.resolve("aligned");
        fusion("fuse", folder, "--reference", 2, "-o", out, "--report", report, "--save-aligned", aligned)
                .succeeds();
        JsonArray entries = JsonParser.parseString(Files.readString(report))
                .getAsJsonObject()
                .getAsJsonArray("frames");
        assertThat(entries.get(1).getAsJsonObject().get("replaced").getAsDouble())
                .isZero();
        assertThat(entries.get(2).getAsJsonObject().get("replaced").getAsDouble())
                .isBetween(0.04, 0.1);
        assertThat(Cards.names(aligned)).containsExactly("aligned-01.tif", "aligned-02.tif", "aligned-03.tif");
        Path other = temp.resolve("other.png");
        fusion("fuse", aligned, "--no-align", "-o", other).succeeds();
        assertThat(ImageFiles.read(other).hasSameSamples(ImageFiles.read(out))).isTrue();

        Image asShot = Fusion.standard().fuse(ImageFiles.readAll(frames));
        assertThat(ImageFiles.read(out).hasSameSamples(asShot)).isFalse();
        for (String option : List.of("--no-deghost", "--no-align")) {
            fusion("fuse", folder, "--reference", 2, "-o", other, option).succeeds();
            assertThat(ImageFiles.read(other).hasSameSamples(asShot)).as(option).isTrue();
        }
        fusion("fuse", folder, "--reference", 2, "-o", other, "--no-align", "--deghost")
                .succeeds();
        assertThat(ImageFiles.read(other).hasSameSamples(ImageFiles.read(out))).isTrue();

        fusion("compare", folder, "-m", "structure", "--reference", 2, "-o", temp.resolve("page"))
                .succeeds();
        assertThat(Files.readString(temp.resolve("page/index.html")))
                .contains("Where things moved", "pictures/movement.png");
        Image marked = ImageFiles.read(temp.resolve("page/pictures/movement.png"));
        assertThat(marked.sample(0, 85, 78) - marked.sample(1, 85, 78)).isGreaterThan(0.4f);
        assertThat(marked.sample(0, 20, 20)).isEqualTo(marked.sample(1, 20, 20));
    }

    @Test
    void warnsOfAFrameThatCannotBeAlignedUnlessQuiet() {
        ImageFiles.write(Pictures.flat(300, 200, 0), frames.get(0));
        assertThat(fusion("fuse", folder, "-o", out).succeeds().err()).contains("warning", "1.png");
        assertThat(fusion("fuse", folder, "-o", out, "-q").succeeds().err()).isEmpty();
    }

    @Test
    void savesAGreyPictureOfWeightsForEachFrame() throws IOException {
        Path weights = temp.resolve("new/weights");
        fusion("fuse", folder, "-o", out, "--save-weights", weights).succeeds();
        assertThat(Cards.names(weights)).containsExactly("weights-01.png", "weights-02.png", "weights-03.png");
        List<Image> maps = ImageFiles.readAll(ImageFiles.list(weights));
        assertThat(maps).allMatch(map -> map.channels() == 1);
        assertThat(maps.stream().mapToDouble(Pictures::meanLuma).sum()).isCloseTo(1, within(0.01));
    }

    @Test
    void showsProgressOnATerminalAndRubsItOut() {
        assertThat(Run.onTerminal("demo", "--width", 300, "-o", temp).succeeds().err())
                .containsPattern("\r *\\d+% \\[")
                .endsWith(" \r");
        assertThat(Run.onTerminal("fuse", folder, "-o", out).succeeds().err()).contains("Wrote " + out);
        assertThat(Run.onTerminal("fuse", folder, "-o", out, "-q").succeeds().err())
                .isEmpty();
    }

    @Test
    void thePipelineWritesTheSameBytes() {
        for (String name : List.of("a.jpg", "a.png", "a.tif")) {
            fusion("fuse", folder, "-o", temp.resolve(name)).succeeds();
            Pipeline.standard().run(List.of(folder), temp.resolve("java-" + name));
            assertThat(temp.resolve("java-" + name)).hasSameBinaryContentAs(temp.resolve(name));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--metric contrast --metric saturation --metric exposure | -m mertens",
                "-m mertens --metric contrast:0,5 | -m mertens -p contrast=0.5",
                "-m mertens --blender gaussian -p sigma=3 | -m gaussian -p sigma=3",
                "-m naive --blender pyramid --pyramid burt-adelson | -m mertens",
                "-m mertens --remapper restrained-range --finisher stretch -p beta=0.5 -p white=2 | -m eef -p beta=0.5 -p white=2",
                "--finisher stretch | -p stretch=true",
            })
    void partsComposeAMethodOrChangeOne(String parts, String same) {
        Path expected = temp.resolve("expected.png");
        fusion("fuse", folder, "-o", out, List.of(parts.split(" "))).succeeds();
        fusion("fuse", folder, "-o", expected, List.of(same.split(" "))).succeeds();
        assertThat(Pictures.psnr(ImageFiles.read(out), ImageFiles.read(expected)))
                .isGreaterThan(60);
    }

    @Test
    void enhanceBrightensADarkPicture() {
        fusion("enhance", frames.get(1), "-o", out).succeeds();
        assertThat(ImageFiles.describe(out).processing().orElseThrow()).startsWith("enhance");
        assertThat(Pictures.meanLuma(ImageFiles.read(out))).isGreaterThan(1.2 * Pictures.meanLuma(ROOM.get(1)));
    }

    @Test
    void tonemapMapsRadianceAndFuseHintsAtIt() throws IOException {
        Path map = Cards.radianceMap(temp.resolve("room.pfm"));
        fusion("tonemap", map, "-o", out, "-p", "step=1").succeeds();
        assertThat(ImageFiles.describe(out).processing().orElseThrow())
                .startsWith("eef")
                .contains("step=1");
        assertThat(Pictures.meanLuma(ImageFiles.read(out))).isBetween(0.25, 0.7);
        assertThat(fusion("fuse", map, "-o", out).succeeds().err()).contains("fusion tonemap");
        assertThat(fusion("tonemap", frames.get(1), "-o", out).succeeds().err()).contains("fusion enhance");
    }

    @ParameterizedTest
    @CsvSource({"1,1,3,0.4", "1,500,2,0.4", "500,1,2,0.4", "33,17,1,0.4", "33,17,3,0", "33,17,3,1", "64,64,2,0.6"})
    void oddBracketsFuseToTheirOwnValue(int width, int height, int count, float value) throws IOException {
        Path odd = temp.resolve("odd");
        Cards.write(Collections.nCopies(count, Pictures.flat(width, height, value)), odd);
        Path floats = temp.resolve("out.tif");
        fusion("fuse", odd, "-o", floats, "--depth", 32, "--deghost", "--crop").succeeds();
        assertThat(Pictures.psnr(ImageFiles.read(floats), Pictures.flat(width, height, value)))
                .isGreaterThan(30);
    }
}
