package dev.exposurefusion.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Times this build beside the last release, from JPEG to JPEG with all defaults. */
final class ReleaseTimes {
    private static final Path OURS = Path.of(System.getProperty("fusion.command"));
    private static final String JAR = "../fusion-cli/target/fusion.jar";

    private final Path released = Path.of(System.getProperty("fusion.released"));

    private ReleaseTimes() {}

    static void print(Path data) throws IOException {
        ReleaseTimes times = new ReleaseTimes();
        List<Path> brackets = List.of(data.resolve("camera/night-18mp"), data.resolve("grandcanal"));
        Table.start("JPEG to JPEG", "seconds", "the release's seconds", "times as fast", "peak MB", "the release's MB");
        for (Path bracket : brackets) {
            times.warm(bracket);
        }
        for (Path bracket : brackets) {
            times.whole(bracket);
        }
        times.whole(brackets.get(0), "--size", "2048");
    }

    private void warm(Path bracket) throws IOException {
        String classPath = released.resolveSibling(JAR)
                + File.pathSeparator
                + OURS.resolveSibling("../fusion-bench/target/classes");
        try (WarmProcess ours = new WarmProcess("files", bracket);
                WarmProcess old = new WarmProcess(classPath, List.of(), "files", bracket)) {
            row(
                    bracket.getFileName() + ", warm",
                    new InterleavedTimer().add("ours", ours).add("old", old),
                    () -> List.of("", ""));
        }
    }

    private void whole(Path bracket, String... ourOptions) throws IOException {
        try (Scratch scratch = new Scratch()) {
            List<String> fuse = Scratch.words("fuse", bracket, "-o", scratch.file("out.jpg"));
            double[] peaks = new double[2];
            InterleavedTimer timer = new InterleavedTimer()
                    .add("ours", () -> peaks[0] = scratch.run(Scratch.words(OURS, fuse, List.of(ourOptions)), ""))
                    .add("old", () -> peaks[1] = scratch.run(Scratch.words(released, fuse), ""));
            row(
                    bracket.getFileName() + ", whole process"
                            + (ourOptions.length == 0 ? "" : ", `" + String.join(" ", ourOptions) + "`"),
                    timer,
                    () -> List.of(Table.number(peaks[0], 0), Table.number(peaks[1], 0)));
        }
    }

    private static void row(String name, InterleavedTimer timer, Supplier<List<String>> peaks) {
        List<Double> times = timer.seconds();
        Table.row(
                name,
                Table.number(times.get(0), 2),
                Table.number(times.get(1), 2),
                Table.number(times.get(1) / times.get(0), 2),
                peaks.get().get(0),
                peaks.get().get(1));
    }
}
