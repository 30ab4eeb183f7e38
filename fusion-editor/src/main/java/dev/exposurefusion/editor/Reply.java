package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.Map;

/** The answer to a request. */
final class Reply {
    private static final Gson GSON = new Gson();
    private static final String JSON = "application/json; charset=utf-8";

    /** The page can load nothing from elsewhere, run no script but its own, and tell no one its address. */
    private static final Map<String, String> ALWAYS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob:;"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Referrer-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private final int status;
    private final Map<String, String> headers = new HashMap<>(ALWAYS);
    private final byte[] body;

    private Reply(int status, String type, byte[] body) {
        this.status = status;
        this.body = body;
        headers.put("Content-Type", type);
    }

    static Reply of(String type, byte[] body) {
        return new Reply(HttpURLConnection.HTTP_OK, type, body);
    }

    static Reply json(Object value) {
        return of(JSON, GSON.toJson(value).getBytes(UTF_8));
    }

    static Reply error(int status, String message) {
        return new Reply(status, JSON, GSON.toJson(Map.of("error", message)).getBytes(UTF_8));
    }

    /** The picture keeps its colour profile, which the browser heeds. {@code facts} holds only numbers, and goes in a header. */
    static Reply picture(Image picture, Map<String, Object> facts, Execution execution) {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageFiles.write(
                picture.withMask(null).withMetadata(picture.metadata().stripped()),
                jpeg,
                ImageFormat.JPEG,
                WriteOptions.defaults().withExecution(execution));
        Reply reply = of("image/jpeg", jpeg.toByteArray());
        reply.headers.put("Picture-Facts", GSON.toJson(facts));
        return reply;
    }

    void send(HttpExchange exchange) throws IOException {
        Headers sent = exchange.getResponseHeaders();
        headers.forEach(sent::set);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
