package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.pixels.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs converters on a copy of one file, in a private temporary folder. The copy has a fixed name, so that the user's file name
 * never reaches a command line, and a converter cannot leave files beside the original.
 */
final class ConverterProcess implements AutoCloseable {
    static final String INPUT = "input";
    static final String STDOUT = "stdout";
    private static final String STDERR = "stderr";
    private static final int POLL_MILLISECONDS = 10;
    private static final int LONGEST_TEXT = 1 << 16;
    private static final int LONGEST_QUOTE = 200;

    private static final int PIECE = 1 << 18;

    /** Java reports a signal as this plus its number. */
    private static final int SIGNALLED = 128;

    /** The terminal's hang-up, Ctrl-C and a request to end, which may have gone to this process too. */
    private static final Set<Integer> STOP_SIGNALS = Set.of(1, 2, 15);

    private static final int KILL_SIGNAL = 9;
    private static final int SIGNAL_WAIT_MILLISECONDS = 1000;

    /** What a shell or the loader exits with when a program cannot start. */
    private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

    private static final Pattern NO_CODEC =
            Pattern.compile("(?i)no decoding plugin|unsupported codec|no codec available|has not been built in");

    private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    private final Path folder;
    private final Thread onShutdown = new Thread(this::cleanUp, "fusion-cleanup");
    private final ReadOptions options;
    private @Nullable Process running;
    private boolean closed;

    /** Opens a converter's result. */
    interface Opener {
        Decoder open(SeekableInput converted) throws IOException;
    }

    ConverterProcess(SeekableInput source, ReadOptions options) throws IOException {
        this.options = options;
        try {
            folder = Files.createTempDirectory(parent, "fusion-");
        } catch (IOException e) {
            throw folderError(e);
        }
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            cleanUp();
        }
        try {
            checkOpen();
            for (long at = 0; at < source.size(); at += PIECE) {
                append(INPUT, source.upTo(at, PIECE));
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** Changes bytes of the copy, by their positions. */
    void patchInput(Map<Long, Byte> changes) {
        try (SeekableByteChannel copy = Files.newByteChannel(file(INPUT), StandardOpenOption.WRITE)) {
            for (Map.Entry<Long, Byte> change : changes.entrySet()) {
                copy.position(change.getKey()).write(ByteBuffer.wrap(new byte[] {change.getValue()}));
            }
        } catch (IOException e) {
            throw folderError(e);
        }
    }

    /** Tells whether this version of a program has an option. */
    boolean hasOption(Converter converter, String option) throws IOException {
        exitCode(converter, List.of("--help"));
        return text(STDOUT).contains(option) || text(STDERR).contains(option);
    }

    /** Runs a program in the folder, with its standard output in {@link #STDOUT}, and throws if its exit code is not 0. */
    void run(Converter converter, List<String> arguments) throws IOException {
        int code = exitCode(converter, arguments);
        if (code == 0) {
            return;
        }
        requireFreeSpace();
        String reason = lastError().isEmpty() ? "exit code " + code : lastError();
        if (code > SIGNALLED && code <= SIGNALLED + 64) {
            int signal = code - SIGNALLED;
            String event = STOP_SIGNALS.contains(signal)
                    ? " was stopped from outside (signal %d); try again"
                    : signal == KILL_SIGNAL
                            ? " was killed (signal %d), as happens when memory runs out"
                            : " crashed (signal %d); try another version of it";
            throw new BadFileException(converter.command + String.format(Locale.ROOT, event, signal));
        }
        if (NOT_STARTED.contains(code) || NO_CODEC.matcher(text(STDERR)).find()) {
            throw notWorking(converter, reason);
        }
        throw failure(converter, reason);
    }

    private int exitCode(Converter converter, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(converter.locate().toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(file(STDOUT).toFile())
                .redirectError(file(STDERR).toFile());
        builder.environment().put("OMP_NUM_THREADS", String.valueOf(options.threads()));
        builder.environment().put("LC_ALL", "C");
        // A camera's clock has no time zone.
        builder.environment().put("TZ", "UTC");
        options.execution().checkCancelled();
        Process process = start(converter, builder);
        try {
            process.getOutputStream().close();
            await(converter, process);
        } finally {
            stop(process);
        }
        return process.exitValue();
    }

    private synchronized Process start(Converter converter, ProcessBuilder builder) throws BadFileException {
        checkOpen();
        try {
            running = builder.start();
            return running;
        } catch (IOException e) {
            requireFreeSpace();
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw notWorking(converter, String.valueOf(cause.getMessage()));
        }
    }

    private static BadFileException notWorking(Converter converter, String reason) {
        return BadFileException.refused(converter.command + " does not work as it is installed (" + reason
                + "); install it again, with its decoders");
    }

    /** For a program that reports damage and still exits with 0. */
    void requireNoErrorOutput(Converter converter) throws IOException {
        if (!lastError().isEmpty()) {
            requireFreeSpace();
            throw failure(converter, lastError());
        }
    }

    static BadFileException failure(Converter converter, String reason) {
        return new BadFileException(
                Reason.CORRUPT,
                converter.command + " could not convert it (" + reason
                        + "); the file is damaged, or of a kind that this version of the program does not know");
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    String text(String name) {
        try (InputStream in = Files.newInputStream(file(name))) {
            return new String(in.readNBytes(LONGEST_TEXT), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw folderError(e);
        }
    }

    /** Decodes what a program wrote, which is held to the limits like any file. */
    Image decode(Converter converter, String name, Opener opener) throws IOException {
        try (SeekableInput written = SeekableInput.of(file(name))) {
            Decoder converted = opener.open(written);
            PixelLimit.require(
                    converted.header().uprightWidth(), converted.header().uprightHeight(), options.maxPixels());
            converted.checkLength();
            return converted.decode(options, 1);
        } catch (NoSuchFileException | BadFileException e) {
            if (e instanceof BadFileException refusal && !refusal.isDamage()) {
                throw refusal;
            }
            requireFreeSpace();
            throw new BadFileException(converter.command + " wrote no whole picture"
                    + (lastError().isEmpty() ? "" : " (" + lastError() + ")") + "; try another version of it");
        }
    }

    @Override
    public void close() {
        cleanUp();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            // Shutdown has begun. The hook will find nothing left to do.
        }
    }

    private synchronized void append(String name, byte[] bytes) {
        checkOpen();
        try {
            Files.write(file(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw folderError(e);
        }
    }

    /** Throws if the disk is full. Converters seldom report that, and may not even fail. */
    private void requireFreeSpace() {
        append("probe", new byte[PIECE]);
    }

    private RuntimeException folderError(IOException e) {
        checkOpen();
        return IoErrors.temporaryFolder(parent.toString(), e);
    }

    private synchronized void checkOpen() {
        if (closed) {
            throw new CancellationException("the program is ending");
        }
    }

    /** Ends the converter and removes the folder. Nothing starts or is written afterwards. */
    private synchronized void cleanUp() {
        closed = true;
        if (running != null) {
            stop(running);
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            // The folder has already been removed, or the original error is more useful than this one.
        }
    }

    private void await(Converter converter, Process process) throws BadFileException {
        long start = System.nanoTime();
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                options.execution().checkCancelled();
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(options.converterTimeLimit()) > 0) {
                    throw new BadFileException(converter.command + " was stopped at its time limit of "
                            + options.converterTimeLimit().toMillis() / 1000.0 + " s");
                }
            }
            // Ctrl-C stops the converter before this process reacts, so wait briefly for the cancellation.
            for (int waited = 0;
                    STOP_SIGNALS.contains(process.exitValue() - SIGNALLED) && waited < SIGNAL_WAIT_MILLISECONDS;
                    waited += POLL_MILLISECONDS) {
                checkOpen();
                options.execution().checkCancelled();
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        checkOpen();
        options.execution().checkCancelled();
    }

    /** Kills the process and waits for its end, so that it cannot write a file after the folder was emptied. */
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
    private String lastError() {
        String all = text(STDERR).strip();
        String last = all.substring(all.lastIndexOf('\n') + 1)
                .replaceAll("^(.* )?" + INPUT + ": *", "")
                .replaceAll("[^ -~]", "?");
        return last.substring(0, Math.min(last.length(), LONGEST_QUOTE));
    }
}
