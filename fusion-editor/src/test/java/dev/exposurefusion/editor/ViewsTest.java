package dev.exposurefusion.editor;

import static dev.exposurefusion.editor.Served.ROOM;
import static dev.exposurefusion.editor.Served.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.MemoryBudget;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limit only ends a test that would wait for ever. */
@Timeout(300)
class ViewsTest {
    private static final String AREA = "'area':{'x':30,'y':20,'width':64,'height':48}";
    private static final String ENDLESS =
            "{'bracket':0,'settings':{'method':['trial'],'parameter':['endless=true']},'side':80}";

    /** What a JPEG of these small pictures keeps. */
    private static final double SAME_DECIBELS = 35;

    @TempDir
    Path card;

    @Test
    void showsTheResultItsRegionsAndItsFrames() throws IOException {
        Inputs inputs = Inputs.files(Served.write(ROOM, card, "a"));
        Pipeline.Fused fused = Pipeline.standard().with("brightness", 2).fuse(inputs);
        String start = "{'bracket':0,'settings':{'parameter':['brightness=2'],'size':['20']},";
        try (Served editor = serve()) {
            assertThat(Pictures.psnr(editor.picture("render", start + "'side':500}"), fused.image()))
                    .isGreaterThan(SAME_DECIBELS);
            assertThat(Pictures.psnr(
                            editor.picture("render", start + AREA + "}"),
                            fused.image().crop(30, 20, 64, 48)))
                    .isGreaterThan(SAME_DECIBELS);
            assertThat(Pictures.psnr(
                            editor.picture("render", start + AREA + ",'frame':3}"),
                            ROOM.get(2).crop(30, 20, 64, 48)))
                    .isGreaterThan(SAME_DECIBELS);
            assertThat(Pictures.psnr(editor.picture("thumbnail", "{'bracket':0}"), ROOM.get(1)))
                    .isGreaterThan(SAME_DECIBELS);
            assertThat(Pictures.psnr(editor.picture("thumbnail", "{'bracket':0,'frame':1}"), ROOM.get(0)))
                    .isGreaterThan(SAME_DECIBELS);

            JsonObject report = editor.ask("report", start + "'side':1}");
            assertThat(report.get("reference").getAsInt())
                    .isEqualTo(fused.report().reference() + 1);
            fused.report()
                    .parameters()
                    .forEach((name, value) -> assertThat(
                                    report.getAsJsonObject("values").get(name).getAsString())
                            .isEqualTo(Parameter.format(value)));
        }
    }

    @Test
    void aCroppedResultShowsTheSamePartOfAFrame() throws IOException {
        List<Image> frames = Pictures.handHeld(320, 240, 1);
        Pipeline.Fused fused =
                Pipeline.standard().crop(true).reference(2).fuse(Inputs.files(Served.write(frames, card, "a")));
        int left = fused.report().area().x() + 30;
        int top = fused.report().area().y() + 20;
        try (Served editor = serve()) {
            HttpResponse<byte[]> response = editor.succeeding(
                    "render", "{'bracket':0,'settings':{'crop':['true'],'reference':['3']},'frame':3," + AREA + "}");
            assertThat(facts(response).get("width").getAsInt())
                    .isEqualTo(fused.image().width())
                    .isLessThan(320);
            assertThat(Pictures.psnr(
                            ImageFiles.read(response.body()), frames.get(2).crop(left, top, 64, 48)))
                    .isGreaterThan(SAME_DECIBELS);
        }
    }

    @Test
    void clippingIsMarkedAndCounted() throws IOException {
        Image thirds = Pictures.draw(96, 32, 3, (c, x, y) -> x < 24 ? 0 : x < 48 ? 0.5 : c == 1 ? 1 : 0.75);
        Served.write(List.of(thirds, thirds, thirds), card, "a");
        try (Served editor = serve()) {
            HttpResponse<byte[]> response = editor.succeeding(
                    "render", "{'bracket':0,'settings':{'method':['naive']},'side':96,'clipping':true}");
            Image marked = ImageFiles.read(response.body());
            assertThat(marked.sample(2, 10, 16) - marked.sample(0, 10, 16)).isGreaterThan(0.5f);
            assertThat(marked.sample(0, 36, 16)).isCloseTo(0.5f, within(0.02f));
            assertThat(marked.sample(0, 70, 16) - marked.sample(1, 70, 16)).isGreaterThan(0.5f);

            JsonObject histogram = facts(response).getAsJsonObject("histogram");
            assertThat(histogram.get("black").getAsDouble()).isEqualTo(0.25);
            assertThat(histogram.get("white").getAsDouble()).isEqualTo(0.5);
        }
        List<Integer> red = Histogram.of(thirds).heights().get(0);
        assertThat(List.of(red.get(0), red.get(64), red.get(95))).containsExactly(71, 71, 100);
        assertThat(red).filteredOn(height -> height > 0).hasSize(3);
    }

    @Test
    void whatWasReplacedIsMarkedWhereItIsInAPreviewAndInARegion() throws IOException {
        Pictures.Paint still = (c, x, y) -> 0.1 + 0.1 * Pictures.noise(1, x / 4, y / 4);
        Pictures.Paint visited = (c, x, y) -> x >= 200 && x < 260 && y >= 140 && y < 200 ? 0.6 : still.at(c, x, y);
        Served.write(
                List.of(
                        Pictures.bracket(320, 240, visited, 0.5).get(0),
                        Pictures.bracket(320, 240, still, 1).get(0),
                        Pictures.bracket(320, 240, still, 2).get(0)),
                card,
                "a");
        String start = "{'bracket':0,'settings':{'reference':['2']},'movement':true,";
        try (Served editor = serve()) {
            Image preview = editor.picture("render", start + "'side':160}");
            assertThat(magenta(preview, 115, 85)).isGreaterThan(0.3f);
            assertThat(magenta(preview, 30, 30)).isLessThan(0.05f);
            Image region = editor.picture("render", start + "'area':{'x':100,'y':100,'width':200,'height':100}}");
            assertThat(magenta(region, 130, 70)).isGreaterThan(0.3f);
            assertThat(magenta(region, 20, 20)).isLessThan(0.05f);
        }
    }

    @Test
    void aGreyPlaceSetsTheWhiteBalanceAsOneStep() throws IOException {
        Pictures.Paint warm = (c, x, y) -> (0.15 + 0.05 * Pictures.noise(1, x / 4, y / 4)) * (1.1 - 0.1 * c);
        Served.write(Pictures.bracket(160, 120, warm, 0.5, 1, 2), card, "a");
        try (Served editor = serve()) {
            JsonObject bracket =
                    editor.ask("grey", "{'bracket':0,'settings':{'parameter':['look=neutral']}," + AREA + "}");
            Image grey =
                    editor.picture("render", "{'bracket':0,'settings':" + bracket.get("settings") + "," + AREA + "}");
            assertThat(bracket.get("settings").toString()).contains("look=neutral", "temperature=-0.");
            assertThat(Pictures.mean(64, 48, (c, x, y) -> grey.sample(0, x, y) - grey.sample(2, x, y)))
                    .isCloseTo(0, within(0.01));
            assertThat(editor.ask("undo", "{'bracket':0}").get("canUndo").getAsBoolean())
                    .isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"render, 0", "report, 0", "render, 1"})
    void aRenderCancelsTheWorkBeforeIt(String action, int bracket) throws Exception {
        Served.write(ROOM, card, "a");
        Served.write(ROOM, card, "b");
        try (Served editor = serve()) {
            CompletableFuture<HttpResponse<byte[]>> stale = editor.send(action, ENDLESS);
            TrialMethod.BUSY.acquire();
            assertThat(editor.picture("render", "{'bracket':" + bracket + ",'settings':{},'side':80}")
                            .width())
                    .isEqualTo(80);
            assertThat(stale.join().statusCode()).isEqualTo(409);
        }
    }

    @Test
    void roomForOneBracketIsEnoughForACard() throws Exception {
        Inputs inputs = Inputs.files(Served.write(ROOM, card, "a"));
        Served.write(ROOM, card, "b");
        Pipeline tight = Pipeline.standard().memory(MemoryBudget.of(leastBudget(inputs)));
        try (Served editor = new Served(List.of(card), card.resolve("out"), tight)) {
            for (int bracket : new int[] {0, 1, 0}) {
                editor.succeeding("render", "{'bracket':" + bracket + ",'settings':{},'side':80}");
            }
            editor.exported("{'bracket':1,'all':true}");
            assertThat(Served.names(card.resolve("out"))).containsExactly("a1-fused.png", "b1-fused.png");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "6000, 1536, 1500",
        "6000, 1280, 1500",
        "6000, 1024, 1024",
        "5184, 1600, 1296",
        "800, 2000, 800",
        "1, 1, 1"
    })
    void aPreviewIsNearTheSizeAskedForAndQuick(int full, int wanted, int side) {
        assertThat(Views.quickSide(full, wanted)).isEqualTo(side);
    }

    private Served serve() {
        return new Served(card, card.resolve("out"));
    }

    /** Returns a budget that holds one edit, and neither a second nor a job beside it. */
    private static long leastBudget(Inputs inputs) {
        long job = Pipeline.standard().memoryNeed(inputs);
        for (long bytes = job; ; bytes += job / 4) {
            try {
                Pipeline.standard().memory(MemoryBudget.of(bytes)).edit(inputs).close();
                return bytes;
            } catch (InvalidInputException tooLittle) {
                assertThat(tooLittle).hasMessageContaining("budget");
            }
        }
    }

    private static float magenta(Image picture, int x, int y) {
        return picture.sample(0, x, y) - picture.sample(1, x, y);
    }

    private static JsonObject facts(HttpResponse<byte[]> response) {
        return json(response.headers().firstValue("Picture-Facts").orElseThrow())
                .getAsJsonObject();
    }
}
