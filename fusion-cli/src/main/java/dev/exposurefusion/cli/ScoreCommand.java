package dev.exposurefusion.cli;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code score}: a result against its bracket, or against one radiance map. */
final class ScoreCommand {
    /** The aligner leaves smaller pictures as they are. */
    private static final int LEAST_ALIGNED_SIDE = 48;

    /** Frames that lie within so many pixels of each other are scored as they are, as published scores take them. */
    private static final double TRIPOD = 1;

    private ScoreCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Path resultFile = arguments.requiredPath(Option.RESULT);
        ReadOptions reading = arguments.readOptions();
        List<Path> files = new ArrayList<>(arguments.bracket(terminal).paths());
        if (files.size() > 1 && !arguments.inputs("").contains(resultFile)) {
            // Another program's result may lie in the folder with its frames.
            files.removeIf(file -> isSame(file, resultFile));
        }
        Map<Score, Double> scores;
        try (Progress progress = new Progress(terminal)) {
            progress.step("reading", 0, 0.3);
            Image result = ImageFiles.read(resultFile, reading);
            List<Image> frames = ImageFiles.readAll(files, reading);
            List<Image> pictures =
                    laidOver(result, frames, arguments.execution().onProgress(progress.step("aligning", 0.3, 0.5)));
            scores = Score.of(
                    pictures.get(frames.size()),
                    pictures.subList(0, frames.size()),
                    arguments.execution().onProgress(progress.step("scoring", 0.5, 1)));
        }
        if (arguments.has(Option.JSON)) {
            Map<String, Object> document = Json.object();
            scores.forEach((score, value) -> document.put(score.key(), value));
            terminal.printDocument(Json.bytes(document));
        } else {
            scores.forEach((score, value) -> terminal.print(String.format(
                    "%-12s %s  (%s is better)",
                    score.key(), score.format(value), score.higherIsBetter() ? "higher" : "lower")));
        }
        return Main.DONE;
    }

    /** Returns the frames and then the result, all lying as the result does, and cut to what all of them show. */
    private static List<Image> laidOver(Image result, List<Image> frames, Execution execution) {
        Image first = frames.get(0);
        int spareColumns = first.width() - result.width();
        int spareRows = first.height() - result.height();
        boolean cropped = spareColumns != 0 || spareRows != 0;
        if (Score.isRadiance(frames) || spareColumns < 0 || spareRows < 0) {
            Brackets.requireSameSize(List.of(first, result));
        }
        List<Image> pictures = new ArrayList<>(frames);
        if (cropped) {
            pictures.replaceAll(frame -> frame.crop(spareColumns / 2, spareRows / 2, result.width(), result.height()));
        }
        pictures.add(result);
        Aligner aligner = Aligner.standard().execution(execution.step(0, 0));
        if (cropped) {
            List<Image> pair = List.of(pictures.get(Brackets.bestExposed(frames)), result);
            if (Math.min(result.width(), result.height()) < LEAST_ALIGNED_SIDE
                    || !aligner.estimate(pair).warnings().isEmpty()) {
                // It was resized, or is of another scene.
                Brackets.requireSameSize(List.of(first, result));
            }
        } else if (Score.isRadiance(frames)
                || aligner.estimate(frames).transforms().stream()
                        .allMatch(own -> own.cornerShift(first.width(), first.height()) < TRIPOD)) {
            return pictures;
        }
        return aligner.reference(frames.size())
                .crop(true)
                .execution(execution)
                .estimate(pictures)
                .refined(pictures)
                .warpAll(pictures);
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }
}
