package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A temporary folder, and the outside programs that write into it. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch() throws IOException {
        folder = Files.createTempDirectory("fusion-bench");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Writes a changed copy of a bracket, and returns its folder. */
    Path changed(Path bracket, String name, UnaryOperator<Image> change) throws IOException {
        Path copy = Files.createDirectory(file(name));
        for (Path file : ImageFiles.list(bracket)) {
            ImageFiles.write(change.apply(ImageFiles.read(file)), copy.resolve(file.getFileName()));
        }
        return copy;
    }

    /** Runs a program to its end, and returns its peak resident memory in megabytes. */
    double run(List<String> command, String javaOptions) {
        List<String> timed = new ArrayList<>(
                List.of("/usr/bin/time", "-f", "%M", "-o", file("memory").toString()));
        timed.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(timed)
                .redirectErrorStream(true)
                .redirectOutput(file("log").toFile());
        builder.environment().put("JAVA_OPTS", javaOptions);
        try {
            if (builder.start().waitFor() != 0) {
                throw new IllegalStateException(command + " failed: " + Files.readString(file("log")));
            }
            return Double.parseDouble(Files.readString(file("memory")).strip()) / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Returns what enfuse makes of these frames at its defaults. */
    Image enfuse(List<Image> frames) {
        return enfuse(frames, List.of());
    }

    Image enfuse(List<Image> frames, List<String> options) {
        List<String> command =
                new ArrayList<>(List.of("enfuse", "-o", file("enfuse.tif").toString()));
        command.addAll(options);
        for (int i = 0; i < frames.size(); i++) {
            ImageFiles.write(frames.get(i), file(i + ".tif"));
            command.add(file(i + ".tif").toString());
        }
        run(command, "");
        return ImageFiles.read(file("enfuse.tif"));
    }

    /** Returns the command by which enfuse, at its defaults, fuses a folder. */
    static List<String> enfuse(Path bracket, Path output) {
        return Stream.concat(
                        Stream.of("enfuse", "-o", output.toString()),
                        ImageFiles.list(bracket).stream().map(Path::toString))
                .toList();
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
