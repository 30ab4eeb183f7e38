package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.fixtures.Spoiling;
import dev.exposurefusion.metrics.MefSsim;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the tables of docs/quality.md on spoiled brackets, grain and interiors. The argument is the data folder. */
public final class SpoiledTables {
    private static final long SEED = 1;

    /** The rows of the dusk bracket that are plain sky. */
    private static final int SKY = 400;

    private SpoiledTables() {}

    /** Scores everything. */
    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[0]);
        try (Scratch scratch = new Scratch()) {
            Map<String, Function<List<Image>, Image>> programs = new LinkedHashMap<>();
            for (String look : List.of("natural", "neutral")) {
                programs.put(
                        look,
                        frames -> Pipeline.standard()
                                .with("look", look)
                                .reference(frames.size() / 2)
                                .fuse(Inputs.images(frames))
                                .image());
            }
            programs.put("`mertens`", Fusion.method("mertens")::fuse);
            programs.put("enfuse", scratch::enfuse);
            programs.put("OpenCV", OpenCvMertens::fuse);
            spoiled(data, programs);
            for (String look : List.of("natural", "neutral", "interior")) {
                programs.put(look, Fusion.standard().with("look", look)::fuse);
            }
            rooms(data, programs);
        }
    }

    private static void spoiled(Path data, Map<String, Function<List<Image>, Image>> programs) {
        List<List<Image>> scenes = Spoiling.stillScenes().stream()
                .map(name -> Spoiling.three(Scenes.read(data.resolve("brackets").resolve(name))))
                .toList();
        Table.start(Stream.concat(Stream.of("MEF-SSIM against the truth"), programs.keySet().stream())
                .toArray(String[]::new));
        for (Spoiling kind : Spoiling.values()) {
            List<List<Image>> spoiled =
                    scenes.stream().map(clean -> kind.spoil(clean, SEED)).toList();
            row(
                    kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    programs,
                    program -> Table.number(
                            IntStream.range(0, scenes.size())
                                    .mapToDouble(i -> MefSsim.score(
                                            kind.truth(scenes.get(i), SEED), program.apply(spoiled.get(i))))
                                    .average()
                                    .orElseThrow(),
                            4));
        }
        List<Image> dusk = Scenes.read(data.resolve("camera/dusk-noisy"));
        row("grain in a real sky, in 8-bit levels", programs, program -> Table.number(grain(program.apply(dusk)), 2));
    }

    private static void rooms(Path data, Map<String, Function<List<Image>, Image>> programs) {
        Table.start(InteriorScores.SCENES.size() + " interiors", "the view's saturation", "view", "room", "MEF-SSIM");
        programs.forEach((name, program) -> {
            double[] sums = new double[4];
            for (String scene : InteriorScores.SCENES) {
                List<Image> frames = Scenes.read(data.resolve("brackets").resolve(scene));
                Image result = program.apply(frames);
                InteriorScores rooms = InteriorScores.of(frames, result);
                double[] figures = {rooms.saturation(), rooms.view(), rooms.room(), MefSsim.score(frames, result)};
                Arrays.setAll(sums, i -> sums[i] + figures[i] / InteriorScores.SCENES.size());
            }
            Table.row(
                    name,
                    Table.number(sums[0], 2),
                    Table.number(sums[1], 2),
                    Table.number(sums[2], 2),
                    Table.number(sums[3], 3));
        });
    }

    private static <P> void row(String name, Map<String, P> programs, Function<P, String> cell) {
        Table.row(Stream.concat(Stream.of(name), programs.values().stream().map(cell))
                .toArray(String[]::new));
    }

    private static double grain(Image result) {
        Raster sky = Raster.of(result.crop(0, 0, result.width(), SKY));
        Raster fine = Planes.minus(sky, Filters.gaussian(sky, 6));
        return 255
                * Math.sqrt(Arrays.stream(Execution.standard().newEngine().mean(Planes.times(fine, fine)))
                        .average()
                        .orElseThrow());
    }
}
