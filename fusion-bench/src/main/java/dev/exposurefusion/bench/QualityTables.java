package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.metrics.LostDetail;
import dev.exposurefusion.metrics.MefSsim;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Prints the tables of docs/quality.md. The argument is the data folder. */
public final class QualityTables {
    private static final List<String> METHODS = List.of(
            "mertens", "wgif", "wgif-detail", "eef", "perceptual", "expoblend", "gaussian", "bilateral", "naive");

    private static final Fusion NEUTRAL = Fusion.standard().with("look", "neutral");

    private QualityTables() {}

    /** Scores everything. */
    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[0]);
        List<Path> scenes = Scenes.standard(data);
        standardScenes(scenes);
        largeScenes(data);
        flicker(scenes);
    }

    private static void standardScenes(List<Path> scenes) throws IOException {
        Map<String, List<Scores>> byProgram = new LinkedHashMap<>();
        try (Scratch scratch = new Scratch()) {
            for (Path scene : scenes) {
                List<Image> frames = Scenes.read(scene);
                Map<String, Image> results = new LinkedHashMap<>();
                results.put(
                        "`structure`, natural look: the default",
                        Fusion.standard().fuse(frames));
                results.put("`structure`, neutral look", NEUTRAL.fuse(frames));
                METHODS.forEach(method ->
                        results.put("`" + method + "`", Fusion.method(method).fuse(frames)));
                results.put("OpenCV `MergeMertens`", OpenCvMertens.fuse(frames));
                scratch.run(Scratch.enfuse(scene, scratch.file("enfuse.tif")), "");
                results.put("enfuse", ImageFiles.read(scratch.file("enfuse.tif")));
                results.forEach((name, result) -> byProgram
                        .computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(Scores.of(frames, result)));
            }
        }
        Table.start(scenes.size() + " scenes", "MEF-SSIM, mean", "worst scene", "lost detail");
        byProgram.forEach((name, scores) -> Table.row(
                name,
                Table.number(
                        scores.stream().mapToDouble(Scores::mefSsim).average().orElseThrow(), 4),
                Table.number(scores.stream().mapToDouble(Scores::mefSsim).min().orElseThrow(), 3),
                percent(scores.stream()
                        .mapToDouble(Scores::lostDetail)
                        .average()
                        .orElseThrow())));
    }

    private static void largeScenes(Path data) {
        Table.start(
                "bracket",
                "MP",
                "MEF-SSIM, natural",
                "neutral",
                "`mertens`",
                "lost detail, natural",
                "`mertens`",
                "preview, dB");
        for (String name : List.of("night-18mp", "library-adobergb-24mp")) {
            List<Image> frames = Scenes.read(data.resolve("camera").resolve(name));
            large(name, frames);
            large(
                    name + ", halved",
                    frames.stream().map(frame -> Resize.shrink(frame, 2)).toList());
        }
        large(
                "grandcanal, doubled",
                Scenes.read(data.resolve("grandcanal")).stream()
                        .map(frame -> Resize.scale(frame, 2))
                        .toList());
        for (String name : List.of("memorial", "nave", "rosette")) {
            Image radiance = ImageFiles.read(data.resolve("hdr").resolve(name + ".hdr"));
            large(name + ".hdr, tripled and bracketed", bracket(Resize.scale(radiance, 3)));
        }
    }

    private static void large(String name, List<Image> frames) {
        Image fused = Fusion.standard().fuse(frames);
        Scores ours = Scores.of(frames, fused);
        Scores mertens = Scores.of(frames, Fusion.method("mertens").fuse(frames));
        Image preview = Fusion.standard()
                .fuse(frames.stream().map(frame -> Resize.shrink(frame, 4)).toList());
        Table.row(
                name,
                Table.number(fused.width() / 1e6 * fused.height(), 1),
                Table.number(ours.mefSsim, 4),
                Table.number(MefSsim.score(frames, NEUTRAL.fuse(frames)), 4),
                Table.number(mertens.mefSsim, 4),
                percent(ours.lostDetail),
                percent(mertens.lostDetail),
                Table.number(Pictures.psnr(preview, Resize.shrink(fused, 4)), 1));
    }

    private static void flicker(List<Path> scenes) {
        double worst = 0;
        for (Path scene : scenes) {
            List<Image> frames = Scenes.read(scene);
            double before = mean(Fusion.standard().fuse(frames));
            for (double gain : new double[] {0.99, 1.01}) {
                double after = mean(Fusion.standard()
                        .fuse(frames.stream()
                                .map(frame -> curve(frame, value -> value * gain))
                                .toList()));
                worst = Math.max(worst, Math.abs(after / before - 1));
            }
        }
        System.out.println(
                "\nInputs 1% brighter or darker move the mean of `structure` by at most " + percent(worst) + ".");
    }

    /** Four frames three stops apart; the third has the median at mid grey. */
    private static List<Image> bracket(Image radiance) {
        double median =
                Execution.standard().newEngine().quantiles(Raster.of(radiance).luma(), 0.5)[0];
        return Stream.of(-6, -3, 0, 3)
                .map(stops -> curve(radiance, value -> Math.pow(Math.scalb(0.18 * value / median, stops), 1 / 2.2)))
                .toList();
    }

    private static Image curve(Image image, DoubleUnaryOperator curve) {
        return Pictures.draw(
                image.width(),
                image.height(),
                image.channels(),
                SampleType.UINT8,
                (c, x, y) -> curve.applyAsDouble(image.sample(c, x, y)));
    }

    private static double mean(Image image) {
        return Arrays.stream(Execution.standard().newEngine().mean(Raster.of(image)))
                .average()
                .orElseThrow();
    }

    private static String percent(double share) {
        return Table.number(100 * share, 2) + "%";
    }

    private record Scores(double mefSsim, double lostDetail) {
        static Scores of(List<Image> frames, Image result) {
            return new Scores(MefSsim.score(frames, result), LostDetail.score(frames, result));
        }
    }
}
