package dev.exposurefusion.bench;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.MemoryBudget;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.singleimage.ToneMapping;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Sets each job's estimate beside its need: the most that stays on the heap after a full collection, sampled whenever the
 * job asks whether it is cancelled. It is given no memory beyond its estimate, so it stores nothing just to save time.
 */
public final class MemoryTable {
    private static final double MEGABYTE = 1 << 20;
    private static final double[] MEGAPIXELS = {0.1, 0.55, 2, 24};
    private static final int[] FRAMES = {2, 5, 30};

    /** Larger jobs take minutes each, and say nothing new. */
    private static final double MOST_MEGAPIXELS = 150;

    private final Path folder;
    private final String only;
    private long idle;
    private long peak;

    private MemoryTable(Path folder, String only) {
        this.folder = folder;
        this.only = only;
    }

    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        try (Scratch scratch = new Scratch()) {
            MemoryTable table = new MemoryTable(scratch.file(""), arguments.length > 1 ? arguments[1] : "");
            Table.start("job", "megapixels", "frames", "estimate, MB", "need, MB", "estimate over need");
            for (String name : List.of("moving/hall", "brackets/MadisonCapitol")) {
                table.fuse(name, Pipeline.standard(), ImageFiles.list(data.resolve(name)), "jpg");
            }
            for (double megapixels : MEGAPIXELS) {
                table.ofSize(table.written(data.resolve("moving/pingpong"), megapixels), megapixels);
            }
        }
    }

    private void ofSize(List<Path> three, double megapixels) {
        Pipeline standard = Pipeline.standard();
        for (int count : FRAMES) {
            if (count * megapixels > MOST_MEGAPIXELS) {
                continue;
            }
            List<Path> frames = IntStream.range(0, count)
                    .mapToObj(i -> three.get(i % three.size()))
                    .toList();
            fuse("fuse", standard, frames, "jpg");
            fuse("fuse --no-align", standard.align(false), frames, "jpg");
            fuse("fuse --hdr", standard.hdr(true), frames, "jpg");
            fuse("fuse --wrap", standard.wrap(true), frames, "jpg");
            fuse(
                    "fuse --depth 16",
                    standard.writing(WriteOptions.defaults().withDepth(SampleType.UINT16)),
                    frames,
                    "tif");
            fuse("fuse --save-weights", standard.saveWeights(folder.resolve("weights")), frames, "png");
            for (FusionMethod method : Plugins.standard().all(FusionMethod.class)) {
                if (Fusion.method(method.name()).inputKind() == InputKind.BRACKET
                        && !method.name().equals(standard.method().name())) {
                    fuse("fuse -m " + method.name(), standard.method(method.name()), frames, "jpg");
                }
            }
            fuse("stack", Pipeline.focusStack(), frames, "jpg");
            measure("merge", standard, frames, pipeline -> pipeline.merge(frames, folder.resolve("map.hdr")));
        }
        fuse("enhance", standard.method("sef"), three.subList(0, 1), "jpg");
        fuse("enhance -m brighten", standard.method("brighten"), three.subList(0, 1), "jpg");
        if ("tonemap".matches(only + ".*")) {
            standard.stops(-2, 0, 2).merge(three, folder.resolve("map.hdr"));
            fuse("tonemap", standard.method(ToneMapping.standard()), List.of(folder.resolve("map.hdr")), "jpg");
        }
    }

    private List<Path> written(Path bracket, double megapixels) {
        List<Path> files = new ArrayList<>();
        for (Path file : ImageFiles.list(bracket)) {
            Image frame = ImageFiles.read(file);
            files.add(folder.resolve(files.size() + ".jpg"));
            ImageFiles.write(
                    Resize.scale(frame, Math.sqrt(megapixels * 1e6 / frame.width() / frame.height())),
                    files.get(files.size() - 1));
        }
        return files;
    }

    private void fuse(String name, Pipeline pipeline, List<Path> frames, String extension) {
        measure(name, pipeline, frames, own -> own.run(frames, folder.resolve("result." + extension)));
    }

    private void measure(String name, Pipeline pipeline, List<Path> frames, Function<Pipeline, Report> job) {
        if (!name.matches(only + ".*")) {
            return;
        }
        long estimate = leastBudget(pipeline, job);
        Pipeline thrifty = pipeline.memory(MemoryBudget.of(estimate));
        if (estimate < 64 * MEGABYTE) {
            // Classes and tables that are loaded once would count against a small job.
            Report unused = job.apply(thrifty);
        }
        System.gc();
        idle = used();
        peak = 0;
        Area area = job.apply(thrifty.cancelWhen(this::sample)).area();
        Table.row(
                "`" + name + "`",
                Table.number(area.width() / 1e6 * area.height(), 1),
                String.valueOf(frames.size()),
                Table.number(estimate / MEGABYTE, 1),
                Table.number(peak / MEGABYTE, 1),
                Table.number((double) estimate / peak, 2));
    }

    /** A job that is admitted is cancelled as its first step begins. */
    private static long leastBudget(Pipeline pipeline, Function<Pipeline, Report> job) {
        double refused = 1;
        double admitted = 1e12;
        while (admitted > 1.002 * refused) {
            double tried = Math.sqrt(refused * admitted);
            try {
                Report unused =
                        job.apply(pipeline.memory(MemoryBudget.of((long) tried)).onStep(step -> {
                            throw new CancellationException();
                        }));
            } catch (CancellationException begun) {
                admitted = tried;
            } catch (InvalidInputException tooLarge) {
                refused = tried;
            }
        }
        return (long) admitted;
    }

    private synchronized boolean sample() {
        if (used() - idle > 1.03 * peak + MEGABYTE / 4) {
            System.gc();
            peak = Math.max(peak, used() - idle);
        }
        return false;
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
