import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Links fusion.jar, as one module, into a trimmed Java runtime with a class archive. Java 17 ties an archive to the place of a
 * jar, but not to that of a runtime, so only this way can the download be unpacked anywhere. The argument is the folder target.
 */
final class LinkRuntime {
    private static final String MAIN = "fusion/dev.exposurefusion.cli.Main";

    private LinkRuntime() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path work = Path.of(args[0], "download");
        delete(work);
        Files.createDirectories(work);
        Path jar = Files.copy(Path.of(args[0], "fusion.jar"), work.resolve("fusion.jar"));
        Path source = Files.writeString(work.resolve("module-info.java"), descriptor(jar));
        tool("javac", "-nowarn", "--patch-module", "fusion=" + jar, "-d", work, source);
        tool("jar", "--update", "--file", jar, "-C", work, "module-info.class");
        Path runtime = work.resolve("runtime");
        tool(
                "jlink",
                "-p",
                jar,
                "--add-modules",
                "fusion,jdk.charsets",
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                runtime);

        Path classes = work.resolve("classes");
        java(runtime, "-m", MAIN, "demo", "-q", "--width", 192, "-o", work);
        java(
                runtime,
                "-XX:DumpLoadedClassList=" + classes,
                "-m",
                MAIN,
                "fuse",
                work.resolve("bracket"),
                "-o",
                work.resolve("out.jpg"),
                "--take",
                "1:0,0,96,96",
                "--save-weights",
                work.resolve("weights"));
        java(runtime, "-Xshare:dump", "-Xlog:disable", "-XX:SharedClassListFile=" + classes, "-m", MAIN);
    }

    /** It exports everything, since the plugins of --plugins link against it. */
    private static String descriptor(Path jar) throws IOException {
        Set<String> lines = new TreeSet<>(Set.of("uses ch.qos.logback.classic.spi.Configurator"));
        for (String module : tool("jdeps", "--ignore-missing-deps", "--print-module-deps", jar)
                .strip()
                .split(",", -1)) {
            if (!module.startsWith("jdk.incubator")) {
                lines.add("requires " + module);
            }
        }
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Files.walk(zip.getPath(""))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                if (entry.startsWith("META-INF/services")) {
                    List<String> providers = Files.readAllLines(entry).stream()
                            .map(line -> line.replaceFirst("#.*", "").strip().replace('$', '.'))
                            .filter(line -> !line.isEmpty())
                            .toList();
                    lines.add("uses " + entry.getFileName());
                    lines.add("provides " + entry.getFileName() + " with " + String.join(", ", providers));
                } else if (!entry.startsWith("META-INF") && entry.toString().endsWith(".class")) {
                    lines.add("exports " + entry.getParent().toString().replace('/', '.'));
                }
            }
        }
        return "open module fusion {\n" + String.join(";\n", lines) + ";\n}\n";
    }

    private static String tool(String name, Object... arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        if (ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(
                                writer,
                                writer,
                                Stream.of(arguments).map(String::valueOf).toArray(String[]::new))
                != 0) {
            throw new IllegalStateException(name + " failed: " + output);
        }
        return output.toString();
    }

    private static void java(Path runtime, Object... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(runtime.resolve("bin/java").toString(), "-XX:+UseSerialGC", "-Xmx1g"));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException(command + " failed");
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> entries = Files.walk(folder)) {
                for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(entry);
                }
            }
        }
    }
}
