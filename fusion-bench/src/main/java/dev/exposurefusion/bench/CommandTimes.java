package dev.exposurefusion.bench;

import static dev.exposurefusion.bench.Scratch.words;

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

/** Times whole processes, each in turn with enfuse on the same files. */
final class CommandTimes {
    private static final Path FUSION = Path.of(System.getProperty("fusion.command"));
    private static final int BRACKETS_A_CARD = 8;

    private final Scratch scratch;

    /** A command that does the work of so many runs of enfuse. */
    private record Program(String name, List<String> command, String javaOptions, int brackets) {}

    private CommandTimes(Scratch scratch) {
        this.scratch = scratch;
        Table.start("whole process", "seconds", "enfuse's time over it", "peak resident MB");
    }

    static void print(Path data) throws IOException {
        try (Scratch scratch = new Scratch()) {
            CommandTimes times = new CommandTimes(scratch);
            times.night(data.resolve("camera/night-18mp"));
            times.atDefaults(data.resolve("camera/library-adobergb-24mp"), "-Xmx512m");
            times.atDefaults(
                    scratch.changed(
                            data.resolve("moving/pingpong"),
                            "pingpong-15mp",
                            frame -> Resize.scale(frame, 5184.0 / frame.width())),
                    "");
            times.atDefaults(data.resolve("grandcanal"), "");
            times.atDefaults(
                    scratch.changed(data.resolve("grandcanal"), "8x8-pixels", frame -> frame.crop(0, 0, 8, 8)), "");
        }
    }

    /** Has Hugin turn the frames a little and remap them, and fuses its layers as Hugin would ask. */
    static void printLayers(Path bracket) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path project = scratch.file("project.pto");
            List<Path> frames = ImageFiles.list(bracket);
            scratch.run(words("pto_gen", "-o", project, frames), "");
            scratch.run(words("pano_modify", "--projection=0", "--fov=AUTO", "-o", project, project), "");
            scratch.run(words("pano_modify", "--canvas=5184x3456", "-o", project, project), "");
            scratch.run(words("pto_var", "--set=y1=0.3,p2=0.3,r1=0.5", "-o", project, project), "");
            List<String> remap = List.of("nona -z LZW -r ldr -m TIFF_m --ignore-exposure -o".split(" "));
            scratch.run(words(remap, scratch.file("layer"), project), "");
            List<Path> layers = IntStream.range(0, frames.size())
                    .mapToObj(i -> scratch.file("layer000" + i + ".tif"))
                    .toList();
            List<String> line = words("--compression=LZW", "-o", scratch.file("fused.tif"), "--", layers);
            new CommandTimes(scratch)
                    .compare(
                            "Hugin's layers",
                            words("enfuse", line),
                            new Program("the stand-in", words(FUSION, "enfuse", line), "", 1));
        }
    }

    private void night(Path bracket) throws IOException {
        Path card = Files.createDirectory(scratch.file("card"));
        List<Path> frames = ImageFiles.list(bracket);
        for (int copy = 0; copy < BRACKETS_A_CARD; copy++) {
            for (Path frame : frames) {
                Files.copy(frame, card.resolve(copy + "-" + frame.getFileName()));
            }
        }
        List<String> fuse = fuse(bracket);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        List<String> jar = words("-jar", FUSION.resolveSibling("../fusion-cli/target/fusion.jar"), fuse);
        compare(
                String.valueOf(bracket.getFileName()),
                Scratch.enfuse(bracket, scratch.file("enfuse.jpg")),
                new Program("`-m mertens --no-align`", words(FUSION, fuse, "-m", "mertens", "--no-align"), "", 1),
                new Program("`--no-align`", words(FUSION, fuse, "--no-align"), "", 1),
                new Program("all defaults", words(FUSION, fuse), "", 1),
                new Program(
                        "`align_image_stack`, then enfuse",
                        words(
                                "sh",
                                "-c",
                                "align_image_stack -a \"$0\" \"$@\" && enfuse -o \"$0.jpg\" \"$0\"0*.tif",
                                scratch.file("aligned"),
                                frames),
                        "",
                        1),
                new Program("plain `java -jar`", words(java, jar), "", 1),
                new Program(
                        "the same with `short-runs.options`",
                        words(java, "@" + FUSION.resolveSibling("short-runs.options"), jar),
                        "",
                        1),
                new Program(
                        "`batch` of eight",
                        words(FUSION, "batch", card, "--count", frames.size(), "--force", "-o", scratch.file("out")),
                        "",
                        BRACKETS_A_CARD));
    }

    private void atDefaults(Path bracket, String javaOptions) {
        compare(
                String.valueOf(bracket.getFileName()),
                Scratch.enfuse(bracket, scratch.file("enfuse.jpg")),
                new Program("all defaults", words(FUSION, fuse(bracket)), javaOptions, 1));
    }

    private void compare(String subject, List<String> enfuse, Program... ours) {
        Map<String, Program> programs = new LinkedHashMap<>(Map.of("enfuse", new Program("enfuse", enfuse, "", 1)));
        for (Program program : ours) {
            programs.put(program.name, program);
        }
        Map<String, Double> peaks = new HashMap<>();
        InterleavedTimer timer = new InterleavedTimer();
        programs.forEach((name, program) ->
                timer.add(name, () -> peaks.merge(name, scratch.run(program.command, program.javaOptions), Math::max)));
        Map<String, Double> times = timer.run();
        double peer = Objects.requireNonNull(times.get("enfuse"));
        times.forEach((name, seconds) -> Table.row(
                subject + ", " + name,
                Table.number(seconds, 2),
                Table.number(Objects.requireNonNull(programs.get(name)).brackets * peer / seconds, 2),
                Table.number(Objects.requireNonNull(peaks.get(name)), 0)));
    }

    private List<String> fuse(Path bracket) {
        return words("fuse", bracket, "-o", scratch.file("ours.jpg"));
    }
}
