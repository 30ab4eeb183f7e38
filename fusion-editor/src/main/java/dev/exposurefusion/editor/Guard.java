package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Keeps the editor to its owner. The key shuts out the computer's other users, the {@code Origin} other sites' pages, and the
 * {@code Host} a site whose name has been pointed at this computer.
 */
final class Guard {
    private static final int KEY_BYTES = 16;
    private static final int HTTP_PORT = 80;

    private final List<String> hosts;

    /** The key is the first part of each path, so the page's own addresses carry it. A cookie would go to every port. */
    private final String root;

    Guard(InetSocketAddress server) {
        byte[] key = new byte[KEY_BYTES];
        new SecureRandom().nextBytes(key);
        String suffix = server.getPort() == HTTP_PORT ? "" : ":" + server.getPort();
        this.hosts = List.of(server.getAddress().getHostAddress() + suffix, "localhost" + suffix);
        this.root = "/" + HexFormat.of().formatHex(key) + "/";
    }

    URI address() {
        return URI.create("http://" + hosts.get(0) + root);
    }

    /** Returns what follows the key in the path, unless the request is refused. */
    Optional<String> admit(HttpExchange exchange) {
        List<String> host = exchange.getRequestHeaders().getOrDefault("Host", List.of());
        List<String> origins = exchange.getRequestHeaders().getOrDefault("Origin", List.of());
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
        boolean admitted = host.size() == 1
                && hosts.contains(host.get(0))
                && origins.stream().allMatch(("http://" + host.get(0))::equals)
                && path.length() >= root.length()
                && MessageDigest.isEqual(
                        root.getBytes(UTF_8), path.substring(0, root.length()).getBytes(UTF_8));
        return admitted ? Optional.of(path.substring(root.length())) : Optional.empty();
    }
}
