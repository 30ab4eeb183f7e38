package dev.exposurefusion.cli;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.cli.demo.DemoBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** {@code demo}: renders a bracket, fuses it, and says where the pictures are. */
final class DemoCommand {
    private static final List<String> FRAMES =
            List.of("bracket/1-dark.jpg", "bracket/2-middle.jpg", "bracket/3-bright.jpg");
    private static final String FUSED = "fused.jpg";
    private static final String BEFORE_AND_AFTER = "before-after.jpg";

    private DemoCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        int width = arguments.integer(Option.WIDTH, 48, 6000).orElse(1200);
        Execution execution = arguments.execution();
        WriteOptions writing = arguments.writeOptions().withSeal("");
        Pipeline pipeline = new JobSettings(arguments).pipeline(PluginJars.load(arguments, terminal));
        Path target = arguments.path(Option.OUTPUT_FOLDER).orElse(Path.of("fusion-demo"));
        OutputFolder folder = OutputFolder.checked(target, List.of());
        OutputFolder.checked(target.resolve("bracket"), List.of());
        List<Path> outputs = Stream.concat(FRAMES.stream(), Stream.of(FUSED, BEFORE_AND_AFTER))
                .map(folder::check)
                .toList();
        if (!arguments.has(Option.OVERWRITE)) {
            outputs.forEach(OutputFiles::checkReplaceable);
        }

        try (Progress progress = new Progress(terminal)) {
            List<Image> rendered =
                    DemoBracket.render(width, execution.onProgress(progress.step("rendering a room", 0, 0.85)));
            List<Path> files = FRAMES.stream().map(folder::prepare).toList();
            for (int i = 0; i < files.size(); i++) {
                ImageFiles.write(rendered.get(i), files.get(i), writing);
            }
            progress.following(pipeline, 0.85, 1).run(files, folder.prepare(FUSED));
            Image fused = ImageFiles.read(folder.prepare(FUSED), arguments.readOptions());
            ImageFiles.write(
                    beforeAndAfter(rendered, fused, execution),
                    folder.prepare(BEFORE_AND_AFTER),
                    writing.withQuality(85));
        }
        if (!terminal.isQuiet()) {
            Path shown = target.toAbsolutePath().normalize();
            terminal.print("Rendered a dim room with a bright window, and fused it with '"
                    + pipeline.method().name() + "'.");
            terminal.print("  The three exposures: " + shown.resolve("bracket"));
            terminal.print("  The result:          " + shown.resolve(FUSED));
            terminal.print("  Before and after:    " + shown.resolve(BEFORE_AND_AFTER));
            terminal.print("For your own bracket:  fusion fuse FOLDER -o fused.jpg");
        }
        return Main.DONE;
    }

    /** Puts the frames, a third of their size, in a column to the left of the result. */
    private static Image beforeAndAfter(List<Image> frames, Image fused, Execution execution) {
        List<Image> small = frames.stream()
                .map(frame -> Resizing.toFit(frame, (frame.width() + frames.size() - 1) / frames.size(), execution))
                .toList();
        int gap = Math.max(1, fused.width() / 200);
        int left = small.get(0).width() + gap;
        int pitch = (fused.height() + frames.size() - 1) / frames.size();
        Image.Builder sheet = Image.builder(left + fused.width(), fused.height(), 3, SampleType.UINT8);
        float[] row = new float[left + fused.width()];
        for (int y = 0; y < fused.height(); y++) {
            for (int c = 0; c < 3; c++) {
                Arrays.fill(row, 1);
                if (y < pitch || y % pitch >= gap) {
                    small.get(y / pitch)
                            .readRow(c, Math.min(y % pitch, small.get(0).height() - 1), row);
                }
                fused.readSamples(c, 0, y, fused.width(), row, left);
                sheet.setRow(c, y, row);
            }
        }
        return sheet.build();
    }
}
