package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A Java process that does one job whenever it is asked, so that a peer has a heap and a compiler of its own. */
public final class WarmProcess implements Runnable, AutoCloseable {
    private static final int ROUND_SECONDS = 3;
    private static final int MOST_ROUNDS = 12;

    /** A compiler that is still busy takes a core from the job, and from the peer's. */
    private static final double QUIET_COMPILER = 0.1;

    private final Process process;

    /** {@code job} is "files" for JPEG to JPEG with all defaults, "opencv", or the name of a method for frames in memory. */
    WarmProcess(String classPath, List<String> options, String job, Path bracket) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms2g",
                "-Xmx2g",
                "-XX:+AlwaysPreTouch"));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, WarmProcess.class.getName(), job, bracket.toString()));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        run();
    }

    WarmProcess(String job, Path bracket, String... options) throws IOException {
        this(System.getProperty("java.class.path"), List.of(options), job, bracket);
    }

    /** Answers each byte of its input with one, once the job is done. It calls only what every release has. */
    public static void main(String[] args) throws IOException {
        Runnable job = job(args[0], ImageFiles.list(Path.of(args[1])));
        warm(job);
        while (System.in.read() >= 0) {
            job.run();
            System.out.write(0);
            System.out.flush();
        }
    }

    @Override
    public void run() {
        try {
            process.getOutputStream().write(0);
            process.getOutputStream().flush();
            if (process.getInputStream().read() != 0) {
                throw new IllegalStateException("a warm process failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private static void warm(Runnable job) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            long before = compiler.getTotalCompilationTime();
            for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(ROUND_SECONDS); System.nanoTime() < end; ) {
                job.run();
            }
            if (round > 0 && compiler.getTotalCompilationTime() - before < QUIET_COMPILER * 1000 * ROUND_SECONDS) {
                return;
            }
        }
    }

    private static Runnable job(String name, List<Path> files) {
        if (name.equals("files")) {
            return () ->
                    Pipeline.standard().run(Inputs.files(files), OutputStream.nullOutputStream(), ImageFormat.JPEG);
        }
        List<Image> frames = ImageFiles.readAll(files);
        if (name.equals("opencv")) {
            OpenCvFrames mats = new OpenCvFrames(frames);
            return () -> OpenCvMertens.merged(mats).release();
        }
        return () -> Fusion.method(name).fuse(frames);
    }
}
