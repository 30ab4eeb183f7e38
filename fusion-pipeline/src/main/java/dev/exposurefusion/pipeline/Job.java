package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One bracket's way through a pipeline: check, wait for memory, read, prepare, fuse, write. */
final class Job {
    // Where each step ends, as a share of the progress.
    private static final double READ = 0.2;
    private static final double PREPARED = 0.4;
    private static final double FUSED = 0.9;

    /** The file is not in place until after its last row. */
    private static final double ENCODED = 0.99;

    /** The first, the reference or one that was read early, the neighbour, and the newest before and after it is aligned. */
    private static final int HELD_OF_A_STACK = 5;

    private final Settings settings;
    private final Inputs inputs;
    private final CheckedInputs checked;
    private final Fusion fusion;
    private Execution execution;
    private boolean keepsFrames;

    /** Present if radiance or a gain map is wanted. */
    private @Nullable Merging merging;
    /** Known once a frame has been read. */
    private @Nullable Light light;

    private Optional<String> rangeWarning = Optional.empty();

    /** {@code format} is that of the output, if there is one. */
    private Job(
            Settings settings,
            Inputs inputs,
            @Nullable ImageFormat format,
            CheckedInputs checked,
            Execution execution) {
        this.settings = checked.areLayers() ? settings.forLayers(checked.overlap()) : settings;
        this.inputs = inputs;
        this.checked = checked;
        this.execution = execution;
        // Fusing straight to the depth that is written saves memory, and a second rounding.
        SampleType wanted = settings.fusion.sampleType().orElse(checked.deepest());
        this.fusion = settings.fusion
                .execution(execution)
                .wrap(settings.wrap(checked.metadata(), checked.width(), checked.height()))
                .sampleType(
                        format == null
                                ? settings.writing.depth().orElse(wanted)
                                : settings.writing.depthFor(format, wanted));
    }

    static Report write(Settings settings, Inputs inputs, ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
        settings.requireGainMapFits(format);
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, format, job -> {
            job.merging = settings.hdr ? new Merging(settings, job.checked, true) : null;
            return job.inTurn(job.memoryNeed(), () -> {
                Result result = job.fused(extras);
                job.write(
                        result.image,
                        result.gainMap == null
                                ? settings.writing
                                : settings.writing.withGainMap(result.gainMap, settings.headroom),
                        writer);
                return result.report;
            });
        });
    }

    static Pipeline.Fused merge(Settings settings, Inputs inputs, BiConsumer<Image, WriteOptions> writer) {
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, null, job -> {
            Merging merging = new Merging(settings, job.checked, false);
            return job.inTurn(
                    job.checked
                            .memory()
                            .withCopies(1)
                            .withStep(merging.bytesForRadiance())
                            .bytes(),
                    () -> {
                        Pipeline.Fused merged = job.merged(merging, extras);
                        job.write(merged.image(), settings.writing, writer);
                        return merged;
                    });
        });
    }

    static Pipeline.Fused fuse(Settings settings, Inputs inputs) {
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, null, job -> {
            Result result = job.inTurn(job.memoryNeed(), () -> job.fused(extras));
            return new Pipeline.Fused(result.image, result.report);
        });
    }

    static Pipeline.Prepared prepare(Settings settings, Inputs inputs) {
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, null, job -> {
            job.keepsFrames = true;
            return job.inTurn(job.memoryNeed(), () -> job.prepared(extras, ENCODED));
        });
    }

    static long memoryNeed(Settings settings, Inputs inputs) {
        Execution silent = settings.execution.onProgress(share -> {});
        try (CheckedInputs checked = new CheckedInputs(inputs, settings.reading.withExecution(silent))) {
            return new Job(settings, inputs, null, checked, silent).memoryNeed();
        }
    }

    private static <T> T run(Settings settings, Inputs inputs, @Nullable ImageFormat format, Function<Job, T> work) {
        List<T> result = new ArrayList<>();
        // As one task, so that the progress of all the steps only rises, and reaches 1 when all is done.
        settings.execution.divide(1, (execution, only) -> {
            try (CheckedInputs checked =
                    new CheckedInputs(inputs, settings.reading.withExecution(execution.step(0, READ)))) {
                result.add(work.apply(new Job(settings, inputs, format, checked, execution)));
            }
        });
        return result.get(0);
    }

    private boolean readsInTurn() {
        return settings.stacks()
                && fusion.fusesInTurn()
                && checked.canBeReadInTurn()
                && !settings.deghosts()
                && settings.weightsFolder == null
                && settings.alignedFolder == null
                && !keepsFrames
                && !settings.hdr;
    }

    private long memoryNeed() {
        if (readsInTurn()) {
            return checked.memoryOf(Math.min(HELD_OF_A_STACK, checked.names().size() + 1))
                    .withFusion(fusion)
                    .bytes();
        }
        MemoryEstimate frames = checked.memory();
        // Matching colour profiles, aligning and deghosting each copy one frame at a time.
        MemoryEstimate whole =
                frames.withCopies(Math.min(1, frames.frames() - 1)).withFusion(fusion);
        return whole.bytes()
                + (merging == null ? 0 : merging.bytesForGainMap())
                + (settings.align || settings.deghosts() ? checked.bytesHeldByCaller() : 0);
    }

    private <T> T inTurn(long need, Supplier<T> work) {
        String name = "'" + fusion.name() + "' on " + checked.memory();
        try (MemoryBudget.Reservation reservation =
                settings.budget.reserve(need, name, execution, () -> settings.stepListener.accept("waiting"))) {
            execution = execution.spareMemory(reservation::tryMore);
            return work.get();
        } catch (NotEnoughMemoryException ofOneStep) {
            NotEnoughMemoryException ofAll = new NotEnoughMemoryException(name, need);
            throw ofOneStep.bytesNeeded() > ofAll.bytesNeeded() ? ofOneStep : ofAll;
        } catch (OutOfMemoryError full) {
            throw new NotEnoughMemoryException(name, need);
        }
    }

    private Pipeline.Prepared prepared(Extras extras, double endOfProgress) {
        settings.stepListener.accept("reading");
        List<Image> frames = checked.read();
        frames.replaceAll(inspect(frames)::encoded);
        Preparation preparation = new Preparation(settings, frames);
        preparation.run(fusion.wrap() != Wrap.NONE, execution.step(READ, endOfProgress));
        if (extras.aligned() != null) {
            settings.stepListener.accept("saving");
            extras.aligned()
                    .write(frames, settings.writing.withExecution(execution.step(endOfProgress, endOfProgress)));
        }
        return new Pipeline.Prepared(
                frames, report(preparation.geometry(), preparation.movement()), preparation.movement());
    }

    private Light inspect(List<Image> frames) {
        rangeWarning = fusion.takesRadiance() || checked.knowsWhite() ? Optional.empty() : SampleRange.warning(frames);
        light = new Light(frames.get(0), fusion, checked.deepest(), execution);
        return light;
    }

    private Report report(Geometry geometry, Optional<Movement> movement) {
        List<String> names = checked.names();
        List<ImageDescription> descriptions = checked.descriptions();
        List<Report.Frame> frames = IntStream.range(0, names.size())
                .mapToObj(i -> new Report.Frame(
                        names.get(i),
                        descriptions.isEmpty() ? null : descriptions.get(i),
                        geometry.transforms().get(i),
                        movement.map(found -> found.replaced(i)).orElse(0.0),
                        geometry.warnings().get(i)))
                .toList();
        return new Report(
                fusion,
                geometry.reference(),
                geometry.area(),
                frames,
                inputs.passedOver(),
                Stream.concat(checked.warnings().stream(), rangeWarning.stream())
                        .toList());
    }

    /** The frames can be collected once this returns, which leaves the encoder room. */
    private Result fused(Extras extras) {
        if (readsInTurn()) {
            return stacked();
        }
        Pipeline.Prepared bracket = prepared(extras, PREPARED);
        Fusion method = fusion.reference(bracket.report().reference());
        if (extras.weights() != null) {
            settings.stepListener.accept("weighing");
            Execution silent = execution.step(PREPARED, PREPARED);
            extras.weights()
                    .write(
                            method.sampleType(SampleType.UINT8)
                                    .execution(silent)
                                    .weights(bracket.frames()),
                            WriteOptions.defaults().withExecution(silent));
        }
        settings.stepListener.accept("fusing");
        Image picture = Objects.requireNonNull(light)
                .fused(method.execution(execution.step(PREPARED, FUSED)), last -> last.fuse(bracket.frames()));
        if (merging == null) {
            return new Result(picture, null, bracket.report());
        }
        settings.stepListener.accept("merging");
        return merging.withGainMap(picture, bracket, execution.step(FUSED, FUSED));
    }

    private Pipeline.Fused merged(Merging radiance, Extras extras) {
        Pipeline.Prepared bracket = prepared(extras, PREPARED);
        settings.stepListener.accept("merging");
        return radiance.radiance(bracket, execution.step(PREPARED, FUSED));
    }

    private void write(Image image, WriteOptions options, BiConsumer<Image, WriteOptions> writer) {
        settings.stepListener.accept("writing");
        writer.accept(image, options.withExecution(execution.step(FUSED, ENCODED)));
    }

    private Result stacked() {
        settings.stepListener.accept("stacking");
        Light own = inspect(List.of(checked.read(settings.reading.reference().orElse(0))));
        int count = checked.names().size();
        FocusStack stack = new FocusStack(settings, count, index -> own.encoded(checked.read(index)), execution);
        Image whole = own.fused(
                fusion.reference(0).execution(execution.step(0, FUSED)),
                method -> method.fuseInTurn(count, stack::next));
        Geometry geometry = stack.geometry(settings.crop);
        return new Result(geometry.crop(whole), null, report(geometry, Optional.empty()));
    }

    record Result(Image image, @Nullable Image gainMap, Report report) {}
}
