package dev.exposurefusion.bench;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shakes still brackets by known amounts, aligns them here and with Hugin's {@code align_image_stack}, and prints the
 * error at the corners and the time as Markdown tables.
 *
 * <p>Arguments: the data folder, then optionally {@code accuracy} or {@code time} for one table only.
 */
public final class AlignmentComparison {
    private static final double GOAL = 0.3;
    private static final int RUNS = 3;

    private final Path data;
    private final Path scratch;

    private AlignmentComparison(Path data, Path scratch) {
        this.data = data;
        this.scratch = scratch;
    }

    /** Runs the comparison. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 0 || args.length > 2 || (args.length == 2 && !args[1].matches("accuracy|time"))) {
            System.err.println("usage: AlignmentComparison DATA-FOLDER [accuracy|time]");
            System.exit(2);
        }
        Path scratch = Files.createTempDirectory("alignment");
        try {
            AlignmentComparison comparison = new AlignmentComparison(Path.of(args[0]), scratch);
            if (args.length == 1 || args[1].equals("accuracy")) {
                comparison.printAccuracy();
            }
            if (args.length == 1 || args[1].equals("time")) {
                comparison.printTime();
            }
        } finally {
            for (Path file : children(scratch)) {
                Files.delete(file);
            }
            Files.delete(scratch);
        }
    }

    private void printAccuracy() throws IOException, InterruptedException {
        System.out.println("| frames | aligner | count | mean error, px | median | worst | under 0.3 px | gave up |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
        List<Path> scenes = children(data.resolve("brackets"));
        List<Path> large = List.of(data.resolve("camera/night-18mp"));
        printErrors("standard scenes, one frame re-exposed", scenes, true);
        printErrors("standard scenes, as shot", scenes, false);
        printErrors("18 MP, one frame re-exposed", large, true);
        printErrors("18 MP, as shot", large, false);
        System.out.println();
    }

    private void printErrors(String title, List<Path> scenes, boolean simulated)
            throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> hugins = new ArrayList<>();
        Random random = new Random(1);
        for (Path scene : scenes) {
            List<Image> frames = ImageFiles.readAll(ImageFiles.list(scene));
            ShakenBracket shaken = simulated
                    ? ShakenBracket.simulated(frames.get(Brackets.bestExposed(frames)), random)
                    : ShakenBracket.of(frames, random);
            Alignment alignment =
                    Aligner.standard().reference(shaken.reference()).estimate(shaken.frames());
            boolean solved = run(hugin(shaken, write(shaken), "-p", "stack.pto"), "") != null;
            for (int i = 0; i < shaken.frames().size(); i++) {
                if (i != shaken.reference()) {
                    int frame = i;
                    boolean warned = alignment.warnings().stream().anyMatch(warning -> warning.frame() == frame);
                    ours.add(
                            warned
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
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %.3f | %.3f | %.2f | %d | %d |%n",
                title,
                aligner,
                all.size(),
                Arrays.stream(errors).average().orElse(Double.NaN),
                errors.length == 0 ? Double.NaN : errors[errors.length / 2],
                Arrays.stream(errors).max().orElse(Double.NaN),
                Arrays.stream(errors).filter(e -> e < GOAL).count(),
                all.size() - errors.length);
    }

    /** Takes the reference's corners to Hugin's panorama, and from there to the frame. */
    private double huginsError(ShakenBracket shaken, int frame) throws IOException, InterruptedException {
        StringBuilder corners = new StringBuilder();
        for (double[] corner : shaken.corners()) {
            corners.append(corner[0]).append(' ').append(corner[1]).append('\n');
        }
        String panorama = run(List.of("pano_trafo", "stack.pto", "" + shaken.reference()), corners.toString());
        String found = panorama == null ? null : run(List.of("pano_trafo", "-r", "stack.pto", "" + frame), panorama);
        if (found == null) {
            return Double.NaN;
        }
        return shaken.error(
                frame,
                found.lines()
                        .map(line -> Arrays.stream(line.trim().split("\\s+"))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList());
    }

    private void printTime() throws IOException, InterruptedException {
        List<Image> shot = ImageFiles.readAll(ImageFiles.list(data.resolve("camera/night-18mp")));
        System.out.println("| three frames | align and warp, s | `mertens`, s | default method, s "
                + "| ours, TIFF to TIFF, s | Hugin, TIFF to TIFF, s | Hugin / ours |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        printTimes("18 MP, as shot", new ShakenBracket(shot, 0, List.of()));
        printTimes("the same, shaken and trimmed to 14 MP", ShakenBracket.of(shot, new Random(1)));
    }

    private void printTimes(String title, ShakenBracket bracket) throws IOException, InterruptedException {
        List<Image> frames = bracket.frames();
        List<Path> files = write(bracket);
        double[][] seconds = new double[5][RUNS];
        for (int run = 0; run < RUNS; run++) {
            seconds[0][run] = time(() -> Aligner.standard().align(frames));
            seconds[1][run] = time(() -> Fusion.method("mertens").fuse(frames));
            seconds[2][run] = time(() -> Fusion.standard().fuse(frames));
            seconds[3][run] = time(() -> {
                for (Image aligned : Aligner.standard().align(ImageFiles.readAll(files))) {
                    ImageFiles.write(aligned, scratch.resolve("ours.tif"));
                }
            });
            long start = System.nanoTime();
            boolean solved = run(hugin(bracket, files, "-a", "hugin"), "") != null;
            seconds[4][run] = solved ? (System.nanoTime() - start) / 1e9 : Double.NaN;
        }
        double[] medians = new double[seconds.length];
        System.out.print("| " + title);
        for (int i = 0; i < seconds.length; i++) {
            Arrays.sort(seconds[i]);
            medians[i] = seconds[i][RUNS / 2];
            System.out.printf(Locale.ROOT, " | %.2f", medians[i]);
        }
        System.out.printf(Locale.ROOT, " | %.1f |%n", medians[4] / medians[3]);
    }

    private static double time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private List<Path> write(ShakenBracket bracket) {
        List<Path> files = new ArrayList<>();
        for (Image frame : bracket.frames()) {
            Path file = scratch.resolve("frame" + files.size() + ".tif");
            ImageFiles.write(frame.withMetadata(Metadata.none()), file);
            files.add(file);
        }
        return files;
    }

    /** Hugin is told the true field of view, and gets the frames in order of exposure. */
    private static List<String> hugin(ShakenBracket bracket, List<Path> files, String option, String value) {
        List<String> command = new ArrayList<>(List.of(
                "align_image_stack", "--use-given-order", "-f", "" + ShakenBracket.FIELD_OF_VIEW, option, value));
        if (bracket.frames().get(0).width() > 3000) {
            // At its default scale Hugin cannot find shifts of 3% in frames this large.
            command.addAll(List.of("-s", "2"));
        }
        files.forEach(file -> command.add(file.toString()));
        return command;
    }

    /** Returns what a program prints, or null if it fails. */
    private @Nullable String run(List<String> command, String input) throws IOException, InterruptedException {
        Path in = Files.writeString(scratch.resolve("in.txt"), input);
        Path out = scratch.resolve("out.txt");
        Process process = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            return null;
        }
        return process.exitValue() == 0 ? Files.readString(out, StandardCharsets.ISO_8859_1) : null;
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
