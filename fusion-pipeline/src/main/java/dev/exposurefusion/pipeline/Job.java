package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One bracket's way through a pipeline: check, wait for memory, read, prepare, fuse, write. */
final class Job {
    // Where each step ends, as a share of the progress.
    private static final double READ = 0.2;
    private static final double PREPARED = 0.4;
    private static final double FUSED = 0.9;

    /** The file is not in place until after its last row. */
    private static final double ENCODED = 0.99;

    private final Settings settings;
    private final Inputs inputs;
    private final CheckedInputs checked;
    private final Fusion fusion;
    private Execution execution;
    /** That of a frame in linear light, once the frames have been read and encoded. */
    private @Nullable Metadata linear;

    /** {@code format} is that of the output, if there is one. */
    private Job(
            Settings settings,
            Inputs inputs,
            @Nullable ImageFormat format,
            CheckedInputs checked,
            Execution execution) {
        this.settings = settings;
        this.inputs = inputs;
        this.checked = checked;
        this.execution = execution;
        // Fusing straight to the depth that is written saves memory, and a second rounding.
        SampleType wanted = settings.fusion.sampleType().orElse(checked.deepest());
        this.fusion = settings.fusion
                .execution(execution)
                .sampleType(
                        format == null
                                ? settings.writing.depth().orElse(wanted)
                                : settings.writing.depthFor(format, wanted));
    }

    static Report write(Settings settings, Inputs inputs, ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
        Extras extras = Extras.checked(settings, inputs);
        return run(
                settings,
                inputs,
                format,
                job -> job.inTurn(() -> {
                    Pipeline.Fused fused = job.fused(extras);
                    settings.stepListener.accept("writing");
                    writer.accept(fused.image(), settings.writing.withExecution(job.execution.step(FUSED, ENCODED)));
                    return fused.report();
                }));
    }

    static Pipeline.Fused fuse(Settings settings, Inputs inputs) {
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, null, job -> job.inTurn(() -> job.fused(extras)));
    }

    static Pipeline.Prepared prepare(Settings settings, Inputs inputs) {
        Extras extras = Extras.checked(settings, inputs);
        return run(settings, inputs, null, job -> job.inTurn(() -> job.prepared(extras, ENCODED)));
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

    private long memoryNeed() {
        MemoryEstimate frames = checked.memory();
        // Matching colour profiles, aligning and deghosting each copy one frame at a time.
        MemoryEstimate whole =
                frames.withCopies(Math.min(1, frames.frames() - 1)).withFusion(fusion);
        return whole.bytes() + (settings.align || settings.deghosts() ? checked.bytesHeldByCaller() : 0);
    }

    private <T> T inTurn(Supplier<T> work) {
        long need = memoryNeed();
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
        List<String> warnings = new ArrayList<>(checked.warnings());
        if (!fusion.takesRadiance()) {
            if (!checked.knowsWhite()) {
                SampleRange.warning(frames).ifPresent(warnings::add);
            }
            linear = LinearLight.isLinear(frames.get(0).metadata())
                    ? frames.get(0).metadata()
                    : null;
            frames.replaceAll(frame -> LinearLight.encode(frame, execution));
        }
        Preparation preparation = new Preparation(settings, frames);
        preparation.run(execution.step(READ, endOfProgress));
        if (extras.aligned != null) {
            settings.stepListener.accept("saving");
            extras.aligned.write(frames, settings.writing.withExecution(execution.step(endOfProgress, endOfProgress)));
        }
        return new Pipeline.Prepared(
                frames,
                preparation.report(checked.descriptions(), inputs.passedOver(), warnings),
                preparation.movement());
    }

    /** The frames can be collected once this returns, which leaves the encoder room. */
    private Pipeline.Fused fused(Extras extras) {
        Pipeline.Prepared bracket = prepared(extras, PREPARED);
        Fusion method = fusion.reference(bracket.report().reference());
        if (extras.weights != null) {
            settings.stepListener.accept("weighing");
            Execution silent = execution.step(PREPARED, PREPARED);
            extras.weights.write(
                    method.sampleType(SampleType.UINT8).execution(silent).weights(bracket.frames()),
                    WriteOptions.defaults().withExecution(silent));
        }
        settings.stepListener.accept("fusing");
        method = method.execution(execution.step(PREPARED, FUSED));
        SampleType type = fusion.sampleType().orElseThrow();
        // Eight bits of linear light would band in the shadows, so a result that has lost depth stays encoded.
        if (linear == null || (type == SampleType.UINT8 && checked.deepest() != SampleType.UINT8)) {
            return new Pipeline.Fused(method.fuse(bracket.frames()), bracket.report());
        }
        Image encoded = method.sampleType(type == SampleType.UINT8 ? SampleType.UINT16 : type)
                .fuse(bracket.frames());
        return new Pipeline.Fused(LinearLight.decode(encoded, linear, type, execution), bracket.report());
    }

    /** What is written beside the result. */
    private record Extras(
            @Nullable NumberedPictures weights, @Nullable NumberedPictures aligned) {
        static Extras checked(Settings settings, Inputs inputs) {
            return new Extras(
                    settings.weightsFolder == null
                            ? null
                            : new NumberedPictures(settings.weightsFolder, "weights", "png", inputs),
                    settings.alignedFolder == null
                            ? null
                            : new NumberedPictures(settings.alignedFolder, "aligned", "tif", inputs));
        }
    }
}
