package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests are written by hand, to the test's own editor, since an HTTP client will not send a wrong Host. */
class GuardTest {
    private static final String CHANGE = "{\"bracket\":0,\"settings\":{\"crop\":[\"true\"]}}";

    @TempDir
    Path temp;

    private Served editor;
    private String root;
    private String host;

    @BeforeEach
    void start() throws IOException {
        Served.write(Served.ROOM, temp, "a");
        editor = new Served(temp, temp.resolve("out"));
        root = editor.address().getPath();
        host = "Host: " + editor.address().getAuthority();
    }

    @AfterEach
    void stop() {
        editor.close();
    }

    @Test
    void aRequestThatNeverEndsIsDropped() throws IOException {
        try (Socket socket =
                new Socket(editor.address().getHost(), editor.address().getPort())) {
            socket.setSoTimeout(120_000);
            socket.getOutputStream().write("POST /card HTTP/1.1\r\nHost: ".getBytes(UTF_8));
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void listensOnLoopbackWithANewKeyEachTime() throws IOException {
        assertThat(InetAddress.getAllByName(editor.address().getHost())[0].isLoopbackAddress())
                .isTrue();
        assertThat(root).matches("/[0-9a-f]{32}/");
        try (Served another = new Served(temp, temp.resolve("out"))) {
            assertThat(status("GET", another.address().getPath(), host)).isEqualTo(403);
        }
    }

    @Test
    void theOwnerIsServedUnderEitherName() throws IOException {
        String local = "localhost:" + editor.address().getPort();
        assertThat(status("GET", root, host)).isEqualTo(200);
        assertThat(status("POST", root + "change", "Host: " + local, "Origin: http://" + local))
                .isEqualTo(200);
        assertThat(editor.settings(0).toString()).contains("crop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "index.html", "main.js", "change", "card", "export", "render"})
    void everyRequestNeedsTheKey(String name) throws IOException {
        String nearly = root.substring(0, 32) + (root.charAt(32) == '0' ? "1/" : "0/");
        for (String wrong : new String[] {"/", nearly, root.substring(0, 32) + "/", "/x" + root}) {
            assertRefused(exchange("GET", wrong + name, host));
            assertRefused(exchange("POST", wrong + name, host));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"site.invalid:%d", "127.0.0.1.site.invalid:%d", "localhost:1%d", "127.0.0.1", ""})
    void aForeignHostIsRefusedDespiteTheKey(String foreign) throws IOException {
        String header = "Host: " + foreign.replace("%d", "" + editor.address().getPort());
        assertRefused(exchange("GET", root, header));
        assertRefused(exchange("POST", root + "change", header));
        assertRefused(exchange("POST", root + "change", host, header));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"http://site.invalid", "null", "http://127.0.0.1", "https://127.0.0.1:%d", "http://127.0.0.1:%d0"
            })
    void aForeignOriginIsRefusedDespiteTheKey(String foreign) throws IOException {
        String header = "Origin: " + foreign.replace("%d", "" + editor.address().getPort());
        assertRefused(exchange("GET", root, host, header));
        assertRefused(exchange("POST", root + "change", host, header));
        assertRefused(exchange("OPTIONS", root + "change", host, header));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a1.png", "../Editor.class", "../page/main.js", "%2e%2e/page/main.js", "none.js", "js", "change"
            })
    void onlyThePagesOwnFilesAreServed(String name) throws IOException {
        assertThat(status("GET", root + name, host)).isEqualTo(404);
    }

    @Test
    void otherMethodsAreRefused() throws IOException {
        assertThat(status("PUT", root + "change", host)).isEqualTo(405);
        assertThat(editor.settings(0).toString()).doesNotContain("crop");
    }

    @Test
    void thePageMayLoadNothingFromElsewhere() throws IOException {
        assertThat(exchange("GET", root, host).toLowerCase(Locale.ROOT))
                .contains("content-security-policy: default-src 'none'; script-src 'self';", "frame-ancestors 'none'")
                .contains("referrer-policy: same-origin", "x-content-type-options: nosniff")
                .doesNotContain("access-control-allow", "unsafe-");
    }

    private void assertRefused(String response) {
        assertThat(response).startsWith("HTTP/1.1 403").doesNotContain(root, "a1.png");
        assertThat(editor.settings(0).toString()).doesNotContain("crop");
    }

    private int status(String method, String path, String... headers) throws IOException {
        return Integer.parseInt(exchange(method, path, headers).substring(9, 12));
    }

    private String exchange(String method, String path, String... headers) throws IOException {
        String request = method + " " + path + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                + "\r\nConnection: close\r\nContent-Length: " + CHANGE.length() + "\r\n\r\n" + CHANGE;
        try (Socket socket = new Socket(
                InetAddress.getAllByName(editor.address().getHost())[0],
                editor.address().getPort())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
