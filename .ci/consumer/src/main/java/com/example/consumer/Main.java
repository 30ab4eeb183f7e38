package com.example.consumer;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;

/** Arguments: a bracket's folder, an output folder, and the methods to run. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        List<Image> frames = Aligner.standard().align(ImageFiles.readAll(ImageFiles.list(Path.of(args[0]))));
        for (String method : List.of(args).subList(2, args.length)) {
            ImageFiles.write(Fusion.method(method).fuse(frames), Path.of(args[1], method + ".png"));
        }
        ImageFiles.write(Fusion.method("sef").fuse(frames.get(0)), Path.of(args[1], "sef.png"));
    }
}
