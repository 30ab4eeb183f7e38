package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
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

/** Serves many requests with one {@link Fusion}, as a web service would: uploaded bytes in, a JPEG out. */
public final class SharedFusion {
    // Requests run side by side, so each takes one thread.
    private static final Fusion FUSION = Fusion.standard().threads(1);
    private static final ReadOptions LIMITS =
            ReadOptions.defaults().withMaxPixels(50_000_000).withMaxFrames(9);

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
        List<Image> frames =
                uploads.stream().map(bytes -> ImageFiles.read(bytes, LIMITS)).toList();
        Image fused = FUSION.fuse(ImageFiles.asBracket(frames, LIMITS));
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageFiles.write(fused, jpeg, ImageFormat.JPEG, WriteOptions.defaults().withStrip(true));
        return jpeg.toByteArray();
    }
}
