package dev.exposurefusion.bench;

import static dev.exposurefusion.bench.Scratch.words;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Shakes still brackets by known amounts, aligns them here and with Hugin's {@code align_image_stack}, and prints the error at the
 * corners and the time. Arguments: the data folder, then optionally {@code accuracy} or {@code time} for one table only.
 */
public final class AlignmentComparison {
    private static final double GOAL = 0.3;

    private final Scratch scratch;

    private AlignmentComparison(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Runs the comparison. */
    public static void main(String[] args) throws IOException {
        Path large = Path.of(args[0], "camera/night-18mp");
        try (Scratch scratch = new Scratch()) {
            AlignmentComparison comparison = new AlignmentComparison(scratch);
            if (args.length == 1 || args[1].equals("accuracy")) {
                Table.start(
                        "frames", "aligner", "count", "mean error, px", "median", "worst", "under 0.3 px", "gave up");
                comparison.printErrors(
                        "standard scenes, one frame re-exposed", Scenes.standard(Path.of(args[0])), true);
                comparison.printErrors("standard scenes, as shot", Scenes.standard(Path.of(args[0])), false);
                comparison.printErrors("18 MP, one frame re-exposed", List.of(large), true);
                comparison.printErrors("18 MP, as shot", List.of(large), false);
            }
            if (args.length == 1 || args[1].equals("time")) {
                List<Image> shot = Scenes.read(large);
                Table.start("three frames, TIFF to TIFF", "ours, s", "Hugin, s", "Hugin / ours");
                comparison.printTimes("18 MP, as shot", shot);
                comparison.printTimes(
                        "the same, shaken and trimmed to 14 MP",
                        ShakenBracket.of(shot, new Random(1)).frames());
            }
        }
    }

    private void printErrors(String title, List<Path> scenes, boolean simulated) {
        List<Double> ours = new ArrayList<>();
        List<Double> hugins = new ArrayList<>();
        Random random = new Random(1);
        for (Path scene : scenes) {
            List<Image> frames = Scenes.read(scene);
            ShakenBracket shaken = simulated
                    ? ShakenBracket.simulated(frames.get(Brackets.bestExposed(frames)), random)
                    : ShakenBracket.of(frames, random);
            Alignment alignment =
                    Aligner.standard().reference(shaken.reference()).estimate(shaken.frames());
            List<Integer> failed =
                    alignment.warnings().stream().map(Alignment.Warning::frame).toList();
            boolean solved = solves(hugin(shaken.frames(), "-p", "stack.pto"));
            for (int i = 0; i < shaken.frames().size(); i++) {
                if (i != shaken.reference()) {
                    ours.add(
                            failed.contains(i)
                                    ? Double.NaN
                                    : shaken.error(i, alignment.transforms().get(i)));
                    hugins.add(solved ? huginsError(shaken, i) : Double.NaN);
                }
            }
        }
        printRow(title, "ours", ours);
        printRow(title, "Hugin", hugins);
    }

    private static void printRow(String title, String aligner, List<Double> all) {
        double[] errors = all.stream()
                .mapToDouble(e -> e)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Table.row(
                title,
                aligner,
                Table.number(all.size(), 0),
                Table.number(Arrays.stream(errors).average().orElse(Double.NaN), 3),
                Table.number(errors.length == 0 ? Double.NaN : errors[errors.length / 2], 3),
                Table.number(Arrays.stream(errors).max().orElse(Double.NaN), 2),
                String.valueOf(Arrays.stream(errors).filter(e -> e < GOAL).count()),
                Table.number(all.size() - errors.length, 0));
    }

    private boolean solves(List<String> hugin) {
        try {
            scratch.run(hugin, "");
            return true;
        } catch (IllegalStateException gaveUp) {
            return false;
        }
    }

    /** Takes the reference's corners to Hugin's panorama, and from there to the frame. */
    private double huginsError(ShakenBracket shaken, int frame) {
        String corners = shaken.corners().stream()
                .map(corner -> corner[0] + " " + corner[1])
                .collect(Collectors.joining("\n"));
        String script = "echo \"$0\" | pano_trafo \"$1\" \"$2\" | pano_trafo -r \"$1\" \"$3\"";
        scratch.run(words("sh", "-c", script, corners, scratch.file("stack.pto"), shaken.reference(), frame), "");
        return shaken.error(
                frame,
                scratch.output()
                        .lines()
                        .map(line -> Arrays.stream(line.trim().split("\\s+"))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList());
    }

    private void printTimes(String title, List<Image> frames) {
        List<Path> files = scratch.written(frames);
        List<String> hugin = hugin(frames, "-a", "hugin");
        List<Double> seconds = new InterleavedTimer()
                .add(
                        "ours",
                        () -> Aligner.standard()
                                .align(ImageFiles.readAll(files))
                                .forEach(frame -> ImageFiles.write(frame, scratch.file("ours.tif"))))
                .add("Hugin", () -> scratch.run(hugin, ""))
                .seconds();
        Table.row(
                title,
                Table.number(seconds.get(0), 2),
                Table.number(seconds.get(1), 2),
                Table.number(seconds.get(1) / seconds.get(0), 1));
    }

    /** Hugin is told the true field of view. At its default scale it cannot find shifts of 3% in large frames. */
    private List<String> hugin(List<Image> frames, String option, String output) {
        return words(
                "align_image_stack",
                List.of("--use-given-order", "-f", ShakenBracket.FIELD_OF_VIEW, option, scratch.file(output)),
                frames.get(0).width() > 3000 ? List.of("-s", "2") : List.of(),
                scratch.written(frames.stream()
                        .map(frame -> frame.withMetadata(Metadata.none()))
                        .toList()));
    }
}
