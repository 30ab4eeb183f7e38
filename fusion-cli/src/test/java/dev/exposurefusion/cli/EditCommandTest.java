package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.fixtures.Outside;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limit only ends a test that would wait for ever. */
@Timeout(300)
class EditCommandTest {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    @TempDir
    Path temp;

    private Path bracket;
    private List<Path> frames;

    @BeforeEach
    void writeBracket() throws IOException {
        bracket = temp.resolve("Ann's $HOME & more");
        frames = Cards.write(ROOM, bracket);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            png | -p look=interior --crop --reference 1 --take 3:10,10,60,40 --depth 16
            tif | -m mertens --finisher stretch --metric contrast:0.5 --no-align --deghost --size 120
            tif | --metric exposure --blender gaussian --wrap --depth 32 --quality 50
            jpg | --hdr --headroom 2 --stops=-2,0,2 --quality 80 --subsample --srgb
            jpg | --strip --size 100 --no-deghost --max-frames 3 --depth 16
                        png | --hdr --headroom 2
            jpg | --upright --rotate -2 --pitch 3 --area 5,5,200,150 --aspect 1:1 --sharpen 1 --max-bytes 9k --also web

            """)
    void theCommandThatIsShownWritesTheExportedBytes(String format, String options) throws Exception {
        try (Editing editor = new Editing(bracket, List.of(options.split(" ")))) {
            String shared = ask(editor.address, "export-plan", "{'bracket':0}")
                    .get("settings")
                    .toString();
            JsonObject plan = ask(
                    editor.address, "export-plan", "{'bracket':0,'format':'" + format + "','settings':" + shared + "}");
            ask(editor.address, "report", "{'bracket':0,'settings':{}}");
            JsonObject progress = ask(editor.address, "export", "{'bracket':0}");
            while (progress.get("running").getAsBoolean()) {
                Thread.sleep(10);
                progress = ask(editor.address, "export-progress", "{}");
            }
            assertThat(progress.toString()).doesNotContain("error");
            Editing.assertWrites(plan.get("command").getAsString(), bracket.resolve("1-fused." + format));
        }
    }

    @Test
    void optionsWinOverAnEarlierResultAndSavedSettingsReplaceIt() throws Exception {
        fusion("fuse", frames, "-p", "tint=0.5", "-p", "shadows=0.5", "-o", bracket.resolve("1-fused.jpg"))
                .succeeds();
        assertThat(parameters(bracket)).isEqualTo("[\"shadows=0.5\",\"tint=0.5\"]");
        assertThat(parameters(frames, "-p", "tint=1")).isEqualTo("[\"shadows=0.5\",\"tint=1\"]");
        Path saved = Files.writeString(temp.resolve("saved.txt"), "fusion-settings = 1\nparameter.detail = 2");
        assertThat(parameters(bracket, "--settings", saved)).isEqualTo("[\"detail=2\"]");
    }

    @Test
    void aCardIsGroupedAsABatchWouldGroupIt() throws Exception {
        Path card = temp.resolve("card");
        Cards.write(
                List.of(
                        Cards.shot(ROOM.get(0), 0, 1000),
                        Cards.shot(ROOM.get(1), 1, 180),
                        Cards.shot(ROOM.get(1), 900, 180),
                        Cards.shot(ROOM.get(1), 1800, 180),
                        Cards.shot(ROOM.get(2), 1801, 30)),
                card);
        try (Editing editor = new Editing(card)) {
            JsonObject listed = ask(editor.address, "card", "{}");
            assertThat(listed.get("brackets").toString()).isEqualTo("[\"1.png\",\"4.png\"]");
            assertThat(ask(editor.address, "state", "{'bracket':0}")
                            .get("problems")
                            .getAsString())
                    .isEqualTo("3.png is left out: a single shot");
        }
    }

    @Test
    void badInputIsRefusedBeforeAnAddressIsPrinted() throws Exception {
        edit().fails(2, "no input");
        edit(bracket, "--port", 65536).fails(2, "--port", "65535");
        edit(bracket, "-p", "shadows=9").fails(2, "shadows");
        edit(frames.get(0), temp.resolve("missing.png")).fails(1, "missing.png");
        edit(Files.createDirectory(temp.resolve("empty"))).fails(1, "no pictures");
        edit(bracket, "-o", frames.get(0)).fails(1, "not a folder");
        edit(bracket, "--settings", Files.writeString(temp.resolve("stack.txt"), "fusion-settings = 1\nstack = true"))
                .fails(2, "stack = true");
        try (Editing first = new Editing(bracket)) {
            edit(bracket, "--port", first.address.getPort()).fails(1, "port " + first.address.getPort());
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void opensTheBrowserThroughAPrivateFileAndEndsOnASignal() throws Exception {
        Path opened = temp.resolve("opened");
        Path opener = Files.writeString(temp.resolve("xdg-open"), "#!/bin/sh\necho \"$1\" >\"$OPENED\"\n");
        assertThat(opener.toFile().setExecutable(true)).isTrue();
        ProcessBuilder java = Outside.java("-Xmx256m", Main.class, "edit", bracket);
        java.environment().put("PATH", temp.toString());
        java.environment().put("OPENED", opened.toString());
        Process process = java.start();
        try (BufferedReader lines = process.inputReader()) {
            String address = lines.readLine();
            assertThat(ask(URI.create(address), "card", "{}").get("brackets").getAsString())
                    .isEqualTo("1.png");
            while (!Files.exists(opened) || Files.size(opened) == 0) {
                Thread.sleep(10);
            }
            Path link = Path.of(URI.create(Files.readString(opened).strip()));
            assertThat(link.toString())
                    .doesNotContain(URI.create(address).getPath().replace("/", ""));
            assertThat(link).content().contains("url=" + address);
            assertThat(Files.getPosixFilePermissions(link))
                    .allMatch(permission -> permission.name().startsWith("OWNER"));
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(143);
        } finally {
            process.destroyForcibly();
        }
    }

    private static Run edit(Object... words) {
        return fusion("edit", "--no-browser", Run.words(words));
    }

    private static String parameters(Object... words) throws Exception {
        try (Editing editor = new Editing(words)) {
            return ask(editor.address, "select", "{'bracket':0}")
                    .getAsJsonObject("settings")
                    .get("parameter")
                    .toString();
        }
    }

    private static JsonObject ask(URI address, String action, String json) throws Exception {
        HttpResponse<String> response = CLIENT.send(
                HttpRequest.newBuilder(address.resolve(action))
                        .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonParser.parseString(response.body()).getAsJsonObject();
    }
}
