package dev.exposurefusion.bench;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the tables of docs/performance.md. Arguments: the data folder, and optionally the names of parts. */
public final class SpeedTables {
    private final Path data;
    private final Path night;

    private SpeedTables(Path data) {
        this.data = data;
        this.night = data.resolve("camera/night-18mp");
    }

    /** Runs the benchmarks. */
    public static void main(String[] args) throws IOException {
        SpeedTables tables = new SpeedTables(Path.of(args[0]));
        List<String> parts = args.length > 1
                ? List.of(args).subList(1, args.length)
                : List.of("library", "movement", "scaling", "command");
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors");
        for (String part : parts) {
            switch (part) {
                case "library" -> tables.library();
                case "movement" -> MovementTimes.print(ImageFiles.readAll(ImageFiles.list(tables.night)));
                case "scaling" -> tables.scaling();
                case "command" -> tables.command();
                default -> throw new IllegalArgumentException("no such part: " + part);
            }
        }
    }

    private void library() {
        List<Image> frames = ImageFiles.readAll(ImageFiles.list(night));
        Image single = frames.get(Brackets.bestExposed(frames));
        Race race = new Race();
        for (String method : List.of(
                "mertens", "structure", "eef", "perceptual", "wgif", "naive", "gaussian", "bilateral", "expoblend")) {
            race.add("`" + method + "`", () -> Fusion.method(method).fuse(frames));
        }
        race.add(
                "`wgif-detail`, `solver=direct`",
                () -> Fusion.method("wgif-detail").with("solver", "direct").fuse(frames));
        for (String method : List.of("sef", "brighten")) {
            race.add("`" + method + "`, one frame", () -> Fusion.method(method).fuse(single));
        }
        race.add("aligning, with the resampling", () -> Aligner.standard().align(frames));
        for (String method : List.of("mertens", "structure")) {
            race.add(
                    "`" + method + "`, one thread",
                    () -> Fusion.method(method).threads(1).fuse(frames));
        }
        try (OpenCvFrames openCv = new OpenCvFrames(frames)) {
            Map<String, Double> times = race.add(
                            "OpenCV `MergeMertens`",
                            () -> OpenCvMertens.merged(openCv).release())
                    .run();
            double mertens = times.values().iterator().next();
            Table.start("night-18mp, frames in memory", "seconds", "times `mertens`");
            times.forEach(
                    (name, seconds) -> Table.row(name, Table.number(seconds, 2), Table.number(seconds / mertens, 2)));
        }
    }

    private void scaling() {
        List<Image> frames = ImageFiles.readAll(ImageFiles.list(night));
        Map<String, List<Image>> brackets = new LinkedHashMap<>();
        brackets.put(
                "3 frames of 1.8 MP",
                frames.stream()
                        .map(frame -> Resize.scale(frame, Math.sqrt(0.1)))
                        .toList());
        brackets.put("3 of 18 MP", frames);
        brackets.put(
                "3 of 180 MP",
                frames.stream().map(frame -> Resize.scale(frame, Math.sqrt(10))).toList());
        brackets.put(
                "30 of 18 MP",
                IntStream.range(0, 30)
                        .mapToObj(i -> frames.get(i % 3)
                                .crop(0, 0, frames.get(0).width(), frames.get(0).height()))
                        .toList());
        Table.start(
                "seconds",
                "3 frames of 1.8 MP",
                "3 of 18 MP",
                "3 of 180 MP",
                "30 of 18 MP",
                "1.8 to 18 MP",
                "18 to 180 MP",
                "3 to 30 frames");
        for (String method : List.of("mertens", "structure")) {
            Race race = new Race();
            brackets.forEach((name, bracket) ->
                    race.add(name, () -> Fusion.method(method).fuse(bracket)));
            List<Double> t = List.copyOf(race.run().values());
            Table.row(
                    "`" + method + "`",
                    Table.number(t.get(0), 3),
                    Table.number(t.get(1), 2),
                    Table.number(t.get(2), 2),
                    Table.number(t.get(3), 2),
                    "×" + Table.number(t.get(1) / t.get(0), 1),
                    "×" + Table.number(t.get(2) / t.get(1), 1),
                    "×" + Table.number(t.get(3) / t.get(1), 1));
        }
    }

    private void command() throws IOException {
        try (Scratch scratch = new Scratch()) {
            Table.start("whole process, JPEG to JPEG", "seconds", "enfuse's time over it", "peak resident MB");
            wholeProcess(scratch, night, "");
            wholeProcess(scratch, data.resolve("camera/library-adobergb-24mp"), "-Xmx512m");
            startUp(scratch, data.resolve("grandcanal"));
        }
    }

    private static void wholeProcess(Scratch scratch, Path bracket, String javaOptions) {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("enfuse", Scratch.enfuse(bracket, scratch.file("enfuse.jpg")));
        commands.put("`-m mertens --no-align`", fuse(scratch, bracket, "-m", "mertens", "--no-align"));
        commands.put("`--no-align`", fuse(scratch, bracket, "--no-align"));
        commands.put("all defaults", fuse(scratch, bracket));
        Map<String, Double> peaks = new HashMap<>();
        Race race = new Race();
        commands.forEach((name, command) ->
                race.add(name, () -> peaks.merge(name, scratch.run(command, javaOptions), Math::max)));
        Map<String, Double> times = race.run();
        double enfuse = times.values().iterator().next();
        times.forEach((name, seconds) -> Table.row(
                bracket.getFileName() + ", " + name,
                Table.number(seconds, 2),
                Table.number(enfuse / seconds, 1),
                Table.number(Objects.requireNonNull(peaks.get(name)), 0)));
    }

    /** Start-up is the whole process on a bracket too small to take any time. */
    private static void startUp(Scratch scratch, Path bracket) throws IOException {
        Path tiny = Files.createDirectory(scratch.file("tiny"));
        for (Path file : ImageFiles.list(bracket)) {
            ImageFiles.write(ImageFiles.read(file).crop(0, 0, 8, 8), tiny.resolve(file.getFileName()));
        }
        Map<String, Double> times = new Race()
                .add("grandcanal", () -> scratch.run(fuse(scratch, bracket), ""))
                .add("8 × 8 pixels of it", () -> scratch.run(fuse(scratch, tiny), ""))
                .add("`--version`", () -> scratch.run(List.of(System.getProperty("fusion.command"), "--version"), ""))
                .run();
        double whole = times.values().iterator().next();
        Table.start("whole process, all defaults", "seconds", "share");
        times.forEach((name, seconds) ->
                Table.row(name, Table.number(seconds, 2), Table.number(100 * seconds / whole, 0) + "%"));
    }

    private static List<String> fuse(Scratch scratch, Path bracket, String... options) {
        return Stream.concat(
                        Stream.of(
                                System.getProperty("fusion.command"),
                                "fuse",
                                bracket.toString(),
                                "-o",
                                scratch.file("ours.jpg").toString()),
                        Stream.of(options))
                .toList();
    }
}
