package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Failures;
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
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    private static final int PIECE = 1 << 18;

    /** Java reports a signal as this plus its number. */
    private static final int SIGNALLED = 128;

    /** The terminal's hang-up, Ctrl-C and a request to end, which may have gone to this process too. */
    private static final Set<Integer> STOP_SIGNALS = Set.of(1, 2, 15);

    private static final int KILL_SIGNAL = 9;
    private static final int SIGNAL_PATIENCE_MILLISECONDS = 1000;

    /** What a shell or the loader exits with when a program cannot start. */
    private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

    private static final Pattern NO_CODEC =
            Pattern.compile("(?i)no decoding plugin|unsupported codec|no codec available|has not been built in");

    private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    private final Path folder = parent.resolve("fusion-" + UUID.randomUUID());
    private final Thread onShutdown = new Thread(this::abandon, "fusion-cleanup");
    private final ReadOptions options;
    private @Nullable Process running;
    private boolean abandoned;

    /** Opens a converter's result. */
    interface Opener {
        Decoder open(Source converted) throws IOException;
    }

    Workshop(Source source, ReadOptions options) throws IOException {
        this.options = options;
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            throw new CancellationException("the program is ending");
        }
        try {
            create();
            for (long at = 0; at < source.size(); at += PIECE) {
                append(INPUT, source.upTo(at, PIECE));
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** Changes bytes of the copy, by their positions. */
    void alter(Map<Long, Byte> changes) {
        try (SeekableByteChannel copy = Files.newByteChannel(file(INPUT), StandardOpenOption.WRITE)) {
            for (Map.Entry<Long, Byte> change : changes.entrySet()) {
                copy.position(change.getKey()).write(ByteBuffer.wrap(new byte[] {change.getValue()}));
            }
        } catch (IOException e) {
            throw folderFault(e);
        }
    }

    /** Tells whether this version of a program has an option. */
    boolean offers(Program program, String option) throws IOException {
        exitCode(program, List.of("--help"));
        return text(PRINTED).contains(option) || text(COMPLAINTS).contains(option);
    }

    /** Runs a program in the folder, with its standard output in {@link #PRINTED}, and throws if its exit code is not 0. */
    void run(Program program, List<String> arguments) throws IOException {
        int code = exitCode(program, arguments);
        if (code == 0) {
            return;
        }
        requireRoom();
        String reason = complaints().isEmpty() ? "exit code " + code : complaints();
        if (code > SIGNALLED && code <= SIGNALLED + 64) {
            int signal = code - SIGNALLED;
            throw new BadFileException(program.command()
                    + (STOP_SIGNALS.contains(signal)
                            ? " was stopped from outside (signal " + signal + "); try again"
                            : signal == KILL_SIGNAL
                                    ? " was killed (signal 9), as happens when memory runs out; try again with fewer threads"
                                    : " crashed (signal " + signal + "); try another version of it"));
        }
        if (NOT_STARTED.contains(code) || NO_CODEC.matcher(text(COMPLAINTS)).find()) {
            throw notWorking(program, reason);
        }
        throw failure(program, reason);
    }

    private int exitCode(Program program, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.locate().toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(file(PRINTED).toFile())
                .redirectError(file(COMPLAINTS).toFile());
        builder.environment().put("OMP_NUM_THREADS", String.valueOf(options.threads()));
        builder.environment().put("LC_ALL", "C");
        Process process = start(program, builder);
        try {
            process.getOutputStream().close();
            await(program, process);
        } finally {
            stop(process);
        }
        return process.exitValue();
    }

    private Process start(Program program, ProcessBuilder builder) throws BadFileException {
        options.execution().checkCancelled();
        synchronized (this) {
            checkAbandoned();
            try {
                Process process = builder.start();
                running = process;
                return process;
            } catch (IOException e) {
                requireRoom();
                throw notWorking(
                        program,
                        String.valueOf(
                                Objects.requireNonNullElse(e.getCause(), e).getMessage()));
            }
        }
    }

    private static BadFileException notWorking(Program program, String reason) {
        return new BadFileException(
                Reason.UNSUPPORTED_FORMAT,
                program.command() + " does not work as it is installed (" + reason
                        + "); install it again, with its decoders");
    }

    /** For a program that reports damage and still exits with 0. */
    void requireNoComplaint(Program program) throws IOException {
        if (!complaints().isEmpty()) {
            requireRoom();
            throw failure(program, complaints());
        }
    }

    static BadFileException failure(Program program, String reason) {
        return new BadFileException(
                Reason.CORRUPT,
                program.command() + " could not convert it (" + reason
                        + "); the file is damaged, or of a kind that this version of the program does not know");
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    String text(String name) {
        try (InputStream in = Files.newInputStream(file(name))) {
            return new String(in.readNBytes(LONGEST_TEXT), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw folderFault(e);
        }
    }

    /** Decodes what a program wrote, which is held to the limits like any file. */
    Image decode(Program program, String name, Opener opener) throws IOException {
        try (Source written = Source.of(file(name))) {
            Decoder converted = opener.open(written);
            PixelLimit.require(
                    converted.header().uprightWidth(), converted.header().uprightHeight(), options.maxPixels());
            converted.checkLength();
            return converted.decode(options);
        } catch (NoSuchFileException | BadFileException e) {
            if (e instanceof BadFileException refusal && !refusal.isDamage()) {
                throw refusal;
            }
            requireRoom();
            throw new BadFileException(program.command() + " wrote no whole picture"
                    + (complaints().isEmpty() ? "" : " (" + complaints() + ")") + "; try another version of it");
        }
    }

    @Override
    public void close() {
        abandon();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            // The hook finds nothing left to do.
        }
    }

    private synchronized void create() {
        checkAbandoned();
        try {
            if (parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createDirectory(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } else {
                Files.createDirectory(folder);
            }
        } catch (IOException e) {
            throw folderFault(e);
        }
    }

    private synchronized void append(String name, byte[] bytes) {
        checkAbandoned();
        try {
            Files.write(file(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw folderFault(e);
        }
    }

    /** Converters seldom say that the disk is full, and may not even fail. */
    private void requireRoom() {
        append("probe", new byte[PIECE]);
    }

    private RuntimeException folderFault(IOException e) {
        checkAbandoned();
        return Failures.temporaryFolder(parent.toString(), e);
    }

    private synchronized void checkAbandoned() {
        if (abandoned) {
            throw new CancellationException("the program is ending");
        }
    }

    /** Ends the converter and removes the folder. Nothing starts or is written afterwards. */
    private synchronized void abandon() {
        abandoned = true;
        if (running != null) {
            stop(running);
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            // It was never made, or has gone; and the error that led here is the one to report.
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
            // Ctrl-C reaches the converter before this process has acted on it.
            for (int waited = 0;
                    STOP_SIGNALS.contains(process.exitValue() - SIGNALLED) && waited < SIGNAL_PATIENCE_MILLISECONDS;
                    waited += POLL_MILLISECONDS) {
                checkAbandoned();
                options.execution().checkCancelled();
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        checkAbandoned();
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
    private String complaints() {
        String all = text(COMPLAINTS).strip();
        String last = all.substring(all.lastIndexOf('\n') + 1)
                .replaceAll("^(.* )?" + INPUT + ": *", "")
                .replaceAll("[^ -~]", "?");
        return last.substring(0, Math.min(last.length(), LONGEST_QUOTE));
    }
}
