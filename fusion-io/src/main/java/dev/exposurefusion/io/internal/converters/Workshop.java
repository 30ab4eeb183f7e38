package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.pixels.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A private folder in which programs work on a copy of one file. The copy has a name of our choosing, so nothing of the
 * user's reaches a command line, and a converter cannot leave files beside the original.
 */
final class Workshop implements AutoCloseable {
    static final String INPUT = "input";
    static final String PRINTED = "printed";
    private static final String COMPLAINTS = "complaints";
    private static final int POLL_MILLISECONDS = 10;
    private static final int LONGEST_TEXT = 1 << 16;
    private static final int LONGEST_QUOTE = 200;

    private final Path folder = Files.createTempDirectory("fusion-").toAbsolutePath();
    private final ReadOptions options;

    Workshop(Source source, ReadOptions options) throws IOException {
        this.options = options;
        try {
            Files.copy(source.stream(), folder.resolve(INPUT));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Runs a program in the folder, with its standard output in {@link #PRINTED}, and throws if its exit code is not 0. */
    void run(Program program, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.locate().toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(file(PRINTED).toFile())
                .redirectError(file(COMPLAINTS).toFile());
        builder.environment().put("OMP_NUM_THREADS", String.valueOf(options.threads()));
        builder.environment().put("LC_ALL", "C");
        options.execution().checkCancelled();
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            await(program, process);
        } finally {
            stop(process);
        }
        if (process.exitValue() != 0) {
            throw failure(program, complaints().isEmpty() ? "exit code " + process.exitValue() : complaints());
        }
    }

    /** For a program that reports damage and still exits with 0. */
    void requireNoComplaint(Program program) throws IOException {
        if (!complaints().isEmpty()) {
            throw failure(program, complaints());
        }
    }

    static BadFileException failure(Program program, String reason) {
        return new BadFileException(program.command() + " could not convert it (" + reason
                + "); the file is damaged, or of a kind that this version of the program does not know");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    String text(String name) throws IOException {
        try (InputStream in = Files.newInputStream(file(name))) {
            return new String(in.readNBytes(LONGEST_TEXT), StandardCharsets.ISO_8859_1);
        }
    }

    /** Decodes what a program wrote, which is held to the limits like any file. */
    Image decode(Decoder converted) throws IOException {
        PixelLimit.require(converted.header().uprightWidth(), converted.header().uprightHeight(), options.maxPixels());
        converted.checkLength();
        return converted.decode(options);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    private void await(Program program, Process process) throws BadFileException {
        long start = System.nanoTime();
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                options.execution().checkCancelled();
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(options.converterTimeLimit()) > 0) {
                    throw new BadFileException(program.command() + " was stopped at its time limit of "
                            + options.converterTimeLimit().toMillis() / 1000.0 + " s");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        options.execution().checkCancelled();
    }

    /** Waits until it has gone, or it could write a file after the folder was emptied. */
    private static void stop(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            boolean interrupted = false;
            while (process.isAlive()) {
                try {
                    process.waitFor();
                } catch (InterruptedException later) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns the last line of standard error, which names the cause, as plain text. */
    private String complaints() throws IOException {
        String all = text(COMPLAINTS).strip();
        String last = all.substring(all.lastIndexOf('\n') + 1)
                .replaceAll("^(.* )?" + INPUT + ": *", "")
                .replaceAll("[^ -~]", "?");
        return last.substring(0, Math.min(last.length(), LONGEST_QUOTE));
    }
}
