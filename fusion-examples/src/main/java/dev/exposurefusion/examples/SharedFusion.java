package dev.exposurefusion.examples;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Serves many requests with one {@link Pipeline}, as a web service would: uploaded bytes in, a JPEG out. */
public final class SharedFusion {
    // Requests run side by side, so each takes one thread.
    private static final Pipeline PIPELINE = Pipeline.standard()
            .threads(1)
            .reading(ReadOptions.defaults().withMaxPixels(50_000_000).withMaxFrames(9))
            .writing(WriteOptions.defaults().withStrip(true));

    private SharedFusion() {}

    /** Takes OUT IN..., and sends that bracket as eight requests at once. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        List<byte[]> uploads = new ArrayList<>();
        for (int i = 1; i < args.length; i++) {
            uploads.add(Files.readAllBytes(Path.of(args[i])));
        }
        ExecutorService server = Executors.newFixedThreadPool(4);
        try {
            Callable<byte[]> request = () -> handle(uploads);
            for (Future<byte[]> response : server.invokeAll(Collections.nCopies(8, request))) {
                Files.write(Path.of(args[0]), response.get());
            }
        } finally {
            server.shutdown();
        }
    }

    static byte[] handle(List<byte[]> uploads) {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        PIPELINE.run(Inputs.bytes(uploads), jpeg, ImageFormat.JPEG);
        return jpeg.toByteArray();
    }
}
