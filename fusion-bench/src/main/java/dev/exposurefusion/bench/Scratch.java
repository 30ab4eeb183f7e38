package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A temporary folder, and the outside programs that write into it. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    private double processorSeconds;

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
        ProcessBuilder builder = new ProcessBuilder(
                        words("/usr/bin/time", "-f", "%M %U %S", "-o", file("memory"), command))
                .redirectErrorStream(true)
                .redirectOutput(file("log").toFile());
        builder.environment().put("JAVA_OPTS", javaOptions);
        try {
            if (builder.start().waitFor() != 0) {
                throw new IllegalStateException(command + " failed: " + output());
            }
            double[] usage = Stream.of(Files.readString(file("memory")).strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            processorSeconds = usage[1] + usage[2];
            return usage[0] / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Returns the time that the last program and its children took on all processors together. */
    double processorSeconds() {
        return processorSeconds;
    }

    /** Returns what the last program printed. */
    String output() {
        try {
            return Files.readString(file("log"), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the frames as TIFF files, in place of any that it wrote before. */
    List<Path> written(List<Image> frames) {
        List<Path> files = IntStream.range(0, frames.size())
                .mapToObj(i -> file(i + ".tif"))
                .toList();
        files.forEach(file -> ImageFiles.write(frames.get(files.indexOf(file)), file));
        return files;
    }

    /** Returns what enfuse makes of these frames at its defaults. */
    Image enfuse(List<Image> frames) {
        return enfuse(frames, List.of());
    }

    Image enfuse(List<Image> frames, List<String> options) {
        run(words("enfuse", "-o", file("enfuse.tif"), options, written(frames)), "");
        return ImageFiles.read(file("enfuse.tif"));
    }

    /** Returns the command by which enfuse, at its defaults, fuses a folder. */
    static List<String> enfuse(Path bracket, Path output) {
        return words("enfuse", "-o", output, ImageFiles.list(bracket));
    }

    /** Returns a command line. A collection among the parts stands for its elements. */
    static List<String> words(Object... parts) {
        return Stream.of(parts)
                .flatMap(part -> part instanceof Collection<?> many ? many.stream() : Stream.of(part))
                .map(Object::toString)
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
