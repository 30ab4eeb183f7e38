package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.singleimage.ToneMapping;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sets each job's estimate beside its need. The arguments after the folder are patterns for the jobs and for the columns. */
public final class MemoryTable {
    private static final List<Size> SIZES = List.of(
            new Size(0.1, 2),
            new Size(0.1, 30),
            new Size(0.55, 5),
            new Size(2, 2),
            new Size(2, 30),
            new Size(24, 3),
            new Size(24, 30));

    /** Larger brackets take minutes each, so only the two commonest jobs get them. */
    private static final double MOST_MEGAPIXELS = 100;

    /** Each frame is cut this much further along than the last, so that all are moved, as in a hand-held bracket. */
    private static final int SHIFT = 1;

    private final Path folder;
    private final Path data;
    private final String only;
    private final List<Size> sizes;
    private final Map<Double, List<Path>> written = new HashMap<>();

    private record Size(double megapixels, int frames) {
        @Override
        public String toString() {
            return frames + " × " + Table.number(megapixels, megapixels < 1 ? 2 : 0) + " MP";
        }
    }

    private MemoryTable(Path folder, Path data, String only, String columns) {
        this.folder = folder;
        this.data = data;
        this.only = only;
        this.sizes =
                SIZES.stream().filter(size -> size.toString().matches(columns)).toList();
    }

    public static void main(String[] arguments) throws IOException {
        try (Scratch scratch = new Scratch()) {
            MemoryTable table = new MemoryTable(
                    scratch.file(""),
                    Path.of(arguments[0]),
                    arguments.length > 1 ? arguments[1] : ".*",
                    arguments.length > 2 ? arguments[2] : ".*");
            table.bySize();
            table.asShot();
        }
    }

    private void bySize() {
        Table.start(Stream.concat(Stream.of("job"), sizes.stream().map(Size::toString))
                .toArray(String[]::new));
        Pipeline standard = Pipeline.standard();
        fuse("fuse", standard, "jpg");
        fuse("fuse --no-align", standard.align(false), "jpg");
        fuse("fuse --size 1000", standard.size(1000), "jpg");
        fuse("fuse --hdr", standard.hdr(true), "jpg");
        fuse("fuse --wrap", standard.wrap(true), "jpg");
        fuse("fuse --depth 16", standard.writing(WriteOptions.defaults().withDepth(SampleType.UINT16)), "tif");
        fuse("fuse --save-weights", standard.saveWeights(folder.resolve("weights")), "png");
        fuse("fuse --save-aligned", standard.saveAligned(folder.resolve("aligned")), "jpg");
        for (FusionMethod method : Plugins.standard().all(FusionMethod.class)) {
            if (Fusion.method(method.name()).inputKind() == InputKind.BRACKET
                    && !method.name().equals(standard.method().name())) {
                fuse("fuse -m " + method.name(), standard.method(method.name()), "jpg");
            }
        }
        fuse("fuse -m mertens --no-align", standard.method("mertens").align(false), "jpg");
        fuse("stack", standard.method("focus"), "jpg");
        row("merge", standard, this::frames, (own, frames) -> own.merge(frames, folder.resolve("merged.hdr")));
        row("Pipeline.prepare", standard, this::frames, (own, frames) -> own.prepare(Inputs.files(frames)));
        for (String method : List.of("sef", "brighten")) {
            row(
                    "enhance -m " + method,
                    standard.method(method),
                    size -> frames(size).subList(0, 1),
                    writing("jpg"));
        }
        row("tonemap", standard.method(ToneMapping.standard()), this::radiance, writing("jpg"));
    }

    private void asShot() {
        Table.start("bracket", "`fuse`");
        for (String name : List.of("moving/hall", "brackets/MadisonCapitol", "camera/library-adobergb-24mp")) {
            if (name.matches(only)) {
                Table.row(
                        "`" + name + "`",
                        cell(Pipeline.standard(), ImageFiles.list(data.resolve(name)), writing("jpg")));
            }
        }
    }

    private void fuse(String name, Pipeline pipeline, String extension) {
        row(name, pipeline, this::frames, writing(extension));
    }

    private BiConsumer<Pipeline, List<Path>> writing(String extension) {
        return (pipeline, frames) -> pipeline.run(frames, folder.resolve("result." + extension));
    }

    private void row(
            String name, Pipeline pipeline, Function<Size, List<Path>> inputs, BiConsumer<Pipeline, List<Path>> job) {
        if (!name.matches(only)) {
            return;
        }
        List<String> cells = new ArrayList<>(List.of("`" + name + "`"));
        for (Size size : sizes) {
            boolean tooLong = size.megapixels * size.frames > MOST_MEGAPIXELS && !name.matches("fuse|stack");
            boolean repeated = name.matches("enhance.*|tonemap") && size.frames == 30;
            cells.add(tooLong || repeated ? "" : cell(pipeline, inputs.apply(size), job));
        }
        Table.row(cells.toArray(String[]::new));
    }

    private static String cell(Pipeline pipeline, List<Path> frames, BiConsumer<Pipeline, List<Path>> job) {
        MemoryMeter meter = new MemoryMeter(pipeline, own -> job.accept(own, frames));
        double megabytes = meter.need() / (double) (1 << 20);
        return Table.number(megabytes, megabytes < 10 ? 1 : 0) + " ("
                + Table.number((double) meter.estimate() / meter.need(), 2) + ")";
    }

    private List<Path> radiance(Size size) {
        Path map = folder.resolve("map.hdr");
        Pipeline.standard().merge(frames(size), map);
        return List.of(map);
    }

    private List<Path> frames(Size size) {
        List<Path> files = written.computeIfAbsent(size.megapixels, unused -> new ArrayList<>());
        if (files.size() < size.frames) {
            List<Image> shots = ImageFiles.list(data.resolve("moving/pingpong")).stream()
                    .map(ImageFiles::read)
                    .map(shot -> Resize.scale(shot, Math.sqrt(size.megapixels * 1e6 / shot.width() / shot.height())))
                    .toList();
            for (int i = files.size(); i < size.frames; i++) {
                Image shot = shots.get(i % shots.size());
                files.add(folder.resolve(size.megapixels + "-" + i + ".jpg"));
                ImageFiles.write(shot.repeated(SHIFT * i, shot.width()), files.get(i));
            }
        }
        return List.copyOf(files.subList(0, size.frames));
    }
}
