package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final List<String> HOSTILE_NAMES = List.of(
            "1<img src=x onerror=\"window.injected=1\">.png",
            "2'&amp;\" onload=\"window.injected=1.png",
            "3<!--<script>{{script}}%s$1\\.png");

    @TempDir
    Path temp;

    @Test
    void showsEveryMethodAndNeedsNothingOutsideItsFolder() throws IOException {
        Path page = temp.resolve("page");
        fusion("compare", Cards.write(ROOM, temp), "-o", page).succeeds();
        String html = Files.readString(page.resolve("index.html"));
        for (FusionMethod method : Plugins.standard().all(FusionMethod.class)) {
            assertThat(html).contains("<b>" + method.name() + "</b>");
        }
        assertThat(html)
                .contains("<b>structure-neutral</b>", "look=natural", "look=neutral", "cannot judge brightness");
        assertThat(Pattern.compile("(?:src|href)=\"([^\"]*)\"")
                        .matcher(html)
                        .results()
                        .map(link -> link.group(1)))
                .isNotEmpty()
                .allMatch(link -> link.startsWith("pictures/") && Files.exists(page.resolve(link)));
        assertThat(ImageFiles.read(page.resolve("pictures/method-eef.png"))
                        .hasSameSamples(Fusion.method("eef").fuse(ROOM)))
                .isTrue();
    }

    @Test
    void comparesToneMappingsOfARadianceMap() throws IOException {
        fusion(
                        "compare",
                        Cards.radianceMap(temp.resolve("room.pfm")),
                        "-o",
                        temp,
                        "-m",
                        "eef,mertens",
                        "-p",
                        "beta=0.4")
                .succeeds();
        assertThat(Files.readString(temp.resolve("index.html")))
                .contains("TMQI", "beta=0.4")
                .doesNotContain("<b>naive");
    }

    @Test
    void picturesTooSmallToScoreAreStillShown() throws IOException {
        fusion(
                        "compare",
                        Cards.write(List.of(Pictures.flat(9, 9, 0.2f), Pictures.flat(9, 9, 0.7f)), temp),
                        "-o",
                        temp.resolve("page"))
                .succeeds();
        assertThat(Files.readString(temp.resolve("page/index.html"))).contains("No scores", "<b>mertens");
    }

    @Test
    void worksInABrowserAndFileNamesStayText() throws Exception {
        Path chromium = Cards.program("chromium", "chromium-browser", "google-chrome");
        List<Path> frames = HOSTILE_NAMES.stream().map(temp::resolve).toList();
        for (int i = 0; i < 3; i++) {
            ImageFiles.write(ROOM.get(i), frames.get(i));
        }
        Path page = temp.resolve("page");
        fusion("compare", frames, "-o", page, "-m", "naive,eef,mertens").succeeds();

        JsonObject seen = operate(chromium, page);
        assertThat(seen.has("injected")).isFalse();
        assertThat(texts(seen, "errors")).isEmpty();
        assertThat(texts(seen, "brokenPictures")).isEmpty();
        assertThat(texts(seen, "captions"))
                .map(caption -> caption.replace(" (reference)", ""))
                .isEqualTo(HOSTILE_NAMES);
        assertThat(seen.get("weights").getAsInt()).isEqualTo(9);

        assertThat(texts(seen, "byName")).containsExactly("eef", "mertens", "naive");
        assertThat(texts(seen, "byScore")).hasSize(3).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(texts(seen, "byScoreAgain")).hasSize(3).isSorted();

        assertThat(texts(seen, "wipedAt20"))
                .containsExactly("method-naive.png", "method-mertens.png", "method-mertens.png");
        assertThat(texts(seen, "draggedTo70")).containsExactly("method-eef.png", "method-eef.png", "input-1.png");
        assertThat(seen.get("fittedWidth").getAsInt()).isNotEqualTo(300);
        assertThat(seen.get("zoomedWidth").getAsInt()).isEqualTo(300);
    }

    /** Opens the page with a script added that uses it as a person would, and returns what that script saw. */
    private JsonObject operate(Path chromium, Path page) throws Exception {
        String script = "<script>" + Resources.text(CompareCommandTest.class, "operate-page.js") + "</script>";
        Path copy = Files.writeString(
                page.resolve("operated.html"),
                Files.readString(page.resolve("index.html")).replace("</head>", script + "</head>"));
        Run run = Run.process(new ProcessBuilder(Run.words(
                        chromium,
                        List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
                        List.of("--disable-background-networking", "--disable-component-update"),
                        // Chromium will not start its sandbox as root.
                        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
                        "--user-data-dir=" + temp.resolve("profile"),
                        List.of("--window-size=1200,900", "--dump-dom"),
                        copy.toUri())))
                .succeeds();
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(run.out());
        assertThat(seen.find()).as(run.out()).isTrue();
        return JsonParser.parseString(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8))
                .getAsJsonObject();
    }

    private static List<String> texts(JsonObject object, String name) {
        return object.getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    @Test
    void framesThatAMethodLeavesOutAreNamedOnce(@TempDir Path folder) throws IOException {
        List<Path> frames = Cards.write(
                Stream.of(0.2f, 0.45f, 0.9f)
                        .map(grey -> Pictures.flat(64, 64, grey))
                        .toList(),
                folder.resolve("in"));

        Run run = fusion("compare", frames, "-m", "perceptual", "-o", folder.resolve("page"));

        assertThat(run.err()).containsOnlyOnce("perceptual leaves out");
    }
}
