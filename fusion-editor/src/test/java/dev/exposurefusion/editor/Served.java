package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A running editor, asked as its page asks. JSON is written here with single quotes. */
final class Served implements AutoCloseable {
    static final List<Image> ROOM = Pictures.room(160, 120, 0.25, 1, 4);

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final Editor editor;

    /** A folder's files are taken three at a time. */
    Served(List<Path> inputs, Path results, Pipeline pipeline) {
        this.editor = Editor.start(
                new EditorOptions(
                        inputs,
                        false,
                        pipeline.batch().finder(BracketFinder.byCount(3)),
                        Optional.of(results),
                        pipeline,
                        false,
                        ReadOptions.defaults(),
                        Plugins.standard(),
                        earlier -> earlier.orElse(pipeline.settings()),
                        List.of(),
                        Throwable::getMessage),
                0);
    }

    Served(Path card, Path results) {
        this(List.of(card), results, Pipeline.standard());
    }

    /** Writes the frames as a1.png, a2.png and so on, for the prefix "a". */
    static List<Path> write(List<Image> frames, Path folder, String prefix) throws IOException {
        Files.createDirectories(folder);
        List<Path> files = new ArrayList<>();
        for (Image frame : frames) {
            files.add(folder.resolve(prefix + (files.size() + 1) + ".png"));
            ImageFiles.write(frame, files.get(files.size() - 1));
        }
        return files;
    }

    /** Leaves out the folder of drafts. */
    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals(".fusion-drafts"))
                    .sorted()
                    .toList();
        }
    }

    static JsonElement json(String text) {
        return JsonParser.parseString(text);
    }

    URI address() {
        return editor.address();
    }

    CompletableFuture<HttpResponse<byte[]>> send(String action, String body) {
        return CLIENT.sendAsync(
                HttpRequest.newBuilder(address().resolve(action))
                        .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    HttpResponse<byte[]> succeeding(String action, String body) {
        HttpResponse<byte[]> response = send(action, body).join();
        assertThat(response.statusCode())
                .as(() -> new String(response.body(), UTF_8))
                .isEqualTo(200);
        return response;
    }

    JsonObject ask(String action, String body) {
        return json(new String(succeeding(action, body).body(), UTF_8)).getAsJsonObject();
    }

    JsonObject change(int bracket, String settings) {
        return ask("change", "{'bracket':" + bracket + ",'settings':" + settings + "}");
    }

    JsonElement settings(int bracket) {
        return ask("select", "{'bracket':" + bracket + "}").get("settings");
    }

    Image picture(String action, String body) {
        return ImageFiles.read(succeeding(action, body).body());
    }

    /** Returns the files that the export lists when it has ended. */
    List<JsonObject> exported(String body) throws InterruptedException {
        ask("export", body);
        return awaitExport();
    }

    List<JsonObject> awaitExport() throws InterruptedException {
        JsonObject progress = ask("export-progress", "{}");
        while (progress.get("running").getAsBoolean()) {
            Thread.sleep(10);
            progress = ask("export-progress", "{}");
        }
        return progress.getAsJsonArray("files").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    @Override
    public void close() {
        editor.close();
    }
}
