package dev.exposurefusion.cli;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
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
            Brackets.requireSameSize(List.of(frames.get(0), result));
            scores = Score.of(result, frames, arguments.execution().onProgress(progress.step("scoring", 0.3, 1)));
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

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }
}
