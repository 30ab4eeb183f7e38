package dev.exposurefusion.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times the options that finish a picture, beside the same job without them. */
final class FinishingTimes {
    private FinishingTimes() {}

    static void print(Path bracket) throws IOException {
        try (Scratch scratch = new Scratch()) {
            List<String> fuse =
                    Scratch.words(System.getProperty("fusion.command"), "fuse", bracket, "-o", scratch.file("out.jpg"));
            Map<String, Double> least = new LinkedHashMap<>();
            for (int round = 0; round < 3; round++) {
                for (String options : List.of("--quiet", "--upright", "--lens --upright --aspect 3:2", "--also web")) {
                    long start = System.nanoTime();
                    scratch.run(Scratch.words(fuse, List.of(options.split(" "))), "");
                    least.merge("`" + options + "`", (System.nanoTime() - start) / 1e9, Math::min);
                }
            }
            Table.start("`fuse` on " + bracket.getFileName(), "seconds", "over the first row");
            double plain = least.values().iterator().next();
            least.forEach(
                    (name, seconds) -> Table.row(name, Table.number(seconds, 2), Table.number(seconds / plain, 2)));
        }
    }
}
