package dev.exposurefusion.cli;

import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ImageFileException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Adds the jars of --plugins to the built-in plugins. A broken jar is named and the others still load. */
final class PluginJars {
    private static final String SERVICES = "META-INF/services/" + Plugin.class.getPackageName() + ".";

    private PluginJars() {}

    static Plugins load(Arguments arguments, Terminal terminal) {
        if (!arguments.has(Option.PLUGINS)) {
            return Plugins.standard();
        }
        List<URL> urls = new ArrayList<>();
        Map<Path, List<String>> declared = new LinkedHashMap<>();
        for (String place : arguments.all(Option.PLUGINS)) {
            List<Path> jars = jars(Arguments.toPath(place));
            if (jars.isEmpty()) {
                terminal.warn(place + ": there is no .jar file in this folder");
            }
            for (Path jar : jars) {
                try {
                    declared.put(jar, pluginClasses(jar));
                    urls.add(jar.toUri().toURL());
                } catch (IOException e) {
                    terminal.warn(jar + ": left out, as it cannot be read as a jar: " + e.getMessage());
                }
            }
        }
        // The loader stays open, for classes load lazily until the process ends.
        Plugins plugins = Plugins.from(new PluginClassLoader(urls));
        String failures = String.join("\n", plugins.failures());
        declared.forEach((jar, classes) -> {
            for (String name : classes) {
                if (failures.contains(name)) {
                    terminal.warn(jar + ": its plugin " + name + " cannot be used");
                }
            }
        });
        return plugins;
    }

    private static List<Path> jars(Path place) {
        if (Files.isRegularFile(place)) {
            return List.of(place);
        }
        try (Stream<Path> entries = Files.list(place)) {
            return entries.filter(PluginJars::isJar).sorted().toList();
        } catch (IOException e) {
            throw new ImageFileException(
                    place.toString(),
                    (Files.exists(place) ? "the folder cannot be read" : "no such folder")
                            + "; --plugins takes a folder of jars",
                    e);
        }
    }

    private static boolean isJar(Path file) {
        String name = String.valueOf(file.getFileName());
        return !name.startsWith(".") && name.toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    private static List<String> pluginClasses(Path jar) throws IOException {
        List<String> classes = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith(SERVICES)) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .map(line -> line.replaceFirst("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .forEach(classes::add);
                    }
                }
            }
        }
        return classes;
    }
}
