package com.example.consumer;

import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;

/** Arguments: a bracket's folder, an output folder, and the methods to run. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Path bracket = Path.of(args[0]);
        for (String method : List.of(args).subList(2, args.length)) {
            Pipeline.standard().method(method).run(List.of(bracket), Path.of(args[1], method + ".png"));
        }
        Pipeline.standard().method("sef").run(ImageFiles.list(bracket).subList(0, 1), Path.of(args[1], "sef.png"));
    }
}
