package dev.exposurefusion.editor;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.Map;

/** The page's own files, which are packed beside these classes. No other file is ever served. */
final class Page {
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private Page() {}

    static Reply file(String path) throws IOException {
        String name = path.isEmpty() ? "index.html" : path;
        String type = TYPES.get(name.replaceFirst("^[a-z-]+[.]", ""));
        try (InputStream in = type == null ? null : Page.class.getResourceAsStream("page/" + name)) {
            return type == null || in == null
                    ? Reply.error(HttpURLConnection.HTTP_NOT_FOUND, "the page has no such file")
                    : Reply.of(type, in.readAllBytes());
        }
    }
}
