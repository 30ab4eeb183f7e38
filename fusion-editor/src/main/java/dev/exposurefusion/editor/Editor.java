package dev.exposurefusion.editor;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The editor's server, on this computer alone. */
public final class Editor implements AutoCloseable {
    private static final byte[] LOOPBACK = {127, 0, 0, 1};
    private static final String REQUEST_SECONDS = "5";

    private final EditorOptions options;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final OpenEdit edit = new OpenEdit();
    private final Actions actions;
    private final HttpServer server;
    private final Guard guard;

    private Editor(EditorOptions options, int port) {
        this.options = options;
        this.actions = new Actions(options, Session.read(options), edit, threads);
        this.server = listen(port);
        this.guard = new Guard(server.getAddress());
    }

    /** Checks the inputs' headers and the output folder, and serves the page. Port 0 is any that is free. */
    public static Editor start(EditorOptions options, int port) {
        Editor editor = new Editor(options, port);
        editor.server.createContext("/", editor::handle);
        editor.server.setExecutor(editor.threads);
        editor.server.start();
        return editor;
    }

    /** Returns the page's address, which holds the key. */
    public URI address() {
        return guard.address();
    }

    /** Stops all work, and waits until an export has deleted what it had half written. */
    @Override
    public void close() {
        server.stop(0);
        edit.close();
        threads.shutdown();
    }

    private static HttpServer listen(int port) {
        // Otherwise each small reply waits 40 ms for the acknowledgement of its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        // A request that never arrives whole would hold a thread for ever.
        System.setProperty("sun.net.httpserver.maxReqTime", REQUEST_SECONDS);
        try {
            return HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(LOOPBACK), port), 0);
        } catch (IOException e) {
            throw new FusionException(
                    "port " + port + " cannot be used (" + e.getMessage() + "); choose another, or leave out --port",
                    e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            reply(exchange).send(exchange);
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        Optional<String> name = guard.admit(exchange);
        if (name.isEmpty()) {
            return Reply.error(HttpURLConnection.HTTP_FORBIDDEN, "open the address that 'fusion edit' printed");
        }
        try {
            return switch (exchange.getRequestMethod()) {
                case "GET" -> Page.file(name.get());
                case "POST" -> actions.perform(name.get(), Request.read(exchange.getRequestBody()));
                default -> Reply.error(HttpURLConnection.HTTP_BAD_METHOD, "only GET and POST are served");
            };
        } catch (CancellationException stale) {
            return Reply.error(HttpURLConnection.HTTP_CONFLICT, "a later request has taken this one's place");
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError failure) {
            return Reply.error(
                    failure instanceof ConfigurationException
                            ? HttpURLConnection.HTTP_BAD_REQUEST
                            : HttpURLConnection.HTTP_INTERNAL_ERROR,
                    options.explanation().apply(failure));
        }
    }
}
