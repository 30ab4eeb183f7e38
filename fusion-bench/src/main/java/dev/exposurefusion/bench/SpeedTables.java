package dev.exposurefusion.bench;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prints the tables of docs/performance.md. Arguments: the data folder, and optionally the names of parts. */
public final class SpeedTables {
    private static final List<String> METHODS = List.of(
            "mertens",
            "structure",
            "eef",
            "perceptual",
            "wgif",
            "wgif-detail",
            "naive",
            "gaussian",
            "bilateral",
            "expoblend");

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
                : List.of(
                        "release",
                        "peers",
                        "methods",
                        "vector",
                        "edit",
                        "movement",
                        "scaling",
                        "command",
                        "panorama",
                        "raw",
                        "finishing");
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " processors");
        for (String part : parts) {
            switch (part) {
                case "release" -> ReleaseTimes.print(tables.data);
                case "peers" -> tables.besideOpenCv();
                case "methods" -> tables.everyMethod();
                case "vector" -> tables.withVectors();
                case "edit" -> EditTimes.print(tables.night);
                case "movement" -> MovementTimes.print(Scenes.read(tables.night));
                case "scaling" -> tables.scaling();

                case "command" -> CommandTimes.print(tables.data);
                case "panorama" -> CommandTimes.printLayers(tables.night);
                case "raw" -> RawTimes.print(tables.data.resolve("camera/library-adobergb-24mp"));
                case "finishing" -> FinishingTimes.print(tables.data.resolve("camera/night-18mp"));
                default -> throw new IllegalArgumentException("no such part: " + part);
            }
        }
    }

    private void besideOpenCv() throws IOException {
        Table.start(
                "3 frames in memory, seconds",
                "`mertens`",
                "`structure`",
                "OpenCV `MergeMertens`",
                "OpenCV over `mertens`",
                "over `structure`");
        try (Scratch scratch = new Scratch()) {
            Map<String, Path> brackets = new LinkedHashMap<>();
            brackets.put("grandcanal, 1 MP", data.resolve("grandcanal"));
            brackets.put("night, 4 MP", scratch.changed(night, "4mp", frame -> Resizing.toFit(frame, 2450)));
            brackets.put("night, 18 MP", night);
            for (Map.Entry<String, Path> bracket : brackets.entrySet()) {
                List<Image> frames = Scenes.read(bracket.getValue());
                try (WarmProcess openCv = new WarmProcess("opencv", bracket.getValue())) {
                    InterleavedTimer timer = new InterleavedTimer()
                            .add("mertens", () -> Fusion.method("mertens").fuse(frames))
                            .add("structure", () -> Fusion.standard().fuse(frames));
                    timer.run();
                    List<Double> t = timer.add("OpenCV", openCv).seconds();
                    Table.row(
                            bracket.getKey(),
                            Table.number(t.get(0), 3),
                            Table.number(t.get(1), 3),
                            Table.number(t.get(2), 3),
                            Table.number(t.get(2) / t.get(0), 1),
                            Table.number(t.get(2) / t.get(1), 1));
                }
            }
        }
    }

    private void everyMethod() {
        List<Image> frames = Scenes.read(night);
        InterleavedTimer timer = new InterleavedTimer();
        for (String method : METHODS) {
            timer.add("`" + method + "`", () -> Fusion.method(method).fuse(frames));
        }
        addOtherWork(frames, timer);
        Map<String, Double> times = timer.run();
        double mertens = times.values().iterator().next();
        Table.start("night-18mp, frames in memory", "time over that of `mertens`");
        times.forEach((name, seconds) -> Table.row(name, Table.number(seconds / mertens, 2)));
    }

    private void withVectors() throws IOException {
        Table.start("night-18mp, with the Vector API", "times as fast");
        for (String method : List.of("mertens", "structure")) {
            try (WarmProcess plain = new WarmProcess(method, night);
                    WarmProcess vector = new WarmProcess(method, night, "--add-modules=jdk.incubator.vector")) {
                List<Double> t = new InterleavedTimer()
                        .add("plain", plain)
                        .add("vector", vector)
                        .seconds();
                Table.row("`" + method + "`", Table.number(t.get(0) / t.get(1), 2));
            }
        }
    }

    private static void addOtherWork(List<Image> frames, InterleavedTimer timer) {
        timer.add(
                "`wgif-detail`, `solver=direct`",
                () -> Fusion.method("wgif-detail").with("solver", "direct").fuse(frames));
        Image single = frames.get(Brackets.bestExposed(frames));
        for (String method : List.of("sef", "brighten")) {
            timer.add("`" + method + "`, one frame", () -> Fusion.method(method).fuse(single));
        }
        for (String method : List.of("mertens", "structure")) {
            timer.add(
                    "`" + method + "`, one thread",
                    () -> Fusion.method(method).threads(1).fuse(frames));
        }
        timer.add("aligning, with the resampling", () -> Aligner.standard().align(frames));
        Image deep = Fusion.standard().sampleType(SampleType.UINT16).fuse(frames);
        timer.add(
                "writing a 16-bit TIFF",
                () -> ImageFiles.write(
                        deep, OutputStream.nullOutputStream(), ImageFormat.TIFF, WriteOptions.defaults()));
    }

    private void scaling() {
        List<Image> frames = Scenes.read(night);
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
        Map<String, Consumer<List<Image>>> steps = new LinkedHashMap<>();
        for (String method : List.of("mertens", "structure", "focus")) {
            steps.put("`" + method + "`", bracket -> Fusion.method(method).fuse(bracket));
        }
        steps.put("aligning and deghosting", bracket -> Pipeline.standard().prepare(Inputs.images(bracket)));
        steps.put("`merge`", bracket -> Pipeline.standard().align(false).merge(Inputs.images(bracket)));
        for (Map.Entry<String, Consumer<List<Image>>> step : steps.entrySet()) {
            InterleavedTimer timer = new InterleavedTimer();
            brackets.forEach(
                    (name, bracket) -> timer.add(name, () -> step.getValue().accept(bracket)));
            List<Double> t = timer.seconds();
            Table.row(
                    step.getKey(),
                    Table.number(t.get(0), 3),
                    Table.number(t.get(1), 2),
                    Table.number(t.get(2), 2),
                    Table.number(t.get(3), 2),
                    "×" + Table.number(t.get(1) / t.get(0), 1),
                    "×" + Table.number(t.get(2) / t.get(1), 1),
                    "×" + Table.number(t.get(3) / t.get(1), 1));
        }
    }
}
