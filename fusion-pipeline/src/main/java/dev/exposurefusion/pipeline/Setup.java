package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.MethodChoices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a {@link Pipeline} is told. It is changed only between being copied and being given to a new pipeline. */
final class Setup {
    Fusion fusion;

    /** All the settings but the method's. */
    Choices steps = Choices.NONE;

    boolean preferRaw;
    ReadOptions reading = ReadOptions.defaults();
    WriteOptions writing = WriteOptions.defaults();
    Execution execution = Execution.standard();
    MemoryBudget budget = MemoryBudget.heap();
    Consumer<String> stepListener = step -> {};

    @Nullable
    Path weightsFolder;

    @Nullable
    Path alignedFolder;

    Setup(Fusion fusion) {
        this.fusion = fusion;
    }

    Setup copy() {
        Setup copy = new Setup(fusion);
        copy.steps = steps;
        copy.preferRaw = preferRaw;
        copy.reading = reading;
        copy.writing = writing;
        copy.execution = execution;
        copy.budget = budget;
        copy.stepListener = stepListener;
        copy.weightsFolder = weightsFolder;
        copy.alignedFolder = alignedFolder;
        return copy;
    }

    /** Returns a copy that keeps the full size, and saves nothing on the side. */
    Setup bare() {
        Setup copy = copy();
        copy.steps = steps.without(Setting.SIZE::equals);
        copy.weightsFolder = null;
        copy.alignedFolder = null;
        return copy;
    }

    /** Returns the settings, with those that the method and the options for reading and writing hold. */
    Choices choices() {
        Choices all = stated(reading).overriddenBy(stated(writing));
        if (!all.has(Setting.DEPTH) && fusion.sampleType().isPresent()) {
            all = all.with(Setting.DEPTH, fusion.sampleType().get().bits());
        }
        all = all.overriddenBy(steps).overriddenBy(MethodChoices.of(fusion));
        return (fusion.wrap() == Wrap.NONE ? all : all.with(Setting.WRAP, fusion.wrap())).plain();
    }

    static Choices stated(ReadOptions options) {
        Choices choices = Choices.NONE;
        if (options.reference().isPresent()) {
            choices = choices.with(
                    Setting.REFERENCE,
                    Math.min(Integer.MAX_VALUE, options.reference().getAsInt() + 1L));
        }
        return options.whiteLevel().isPresent()
                ? choices.with(Setting.WHITE_LEVEL, options.whiteLevel().getAsDouble())
                : choices;
    }

    static Choices stated(WriteOptions options) {
        Choices choices =
                Choices.NONE.with(Setting.QUALITY, options.quality()).with(Setting.SUBSAMPLE, options.subsamples());
        return options.depth()
                .map(depth -> choices.with(Setting.DEPTH, depth.bits()))
                .orElse(choices);
    }

    /** Returns the options for reading, with what the settings say of it. */
    ReadOptions readOptions() {
        ReadOptions options = steps.get(Setting.REFERENCE)
                .map(frame -> reading.withReference(Integer.parseInt(frame) - 1))
                .orElse(reading);
        return steps.get(Setting.WHITE_LEVEL)
                .map(level -> options.withWhiteLevel(Double.parseDouble(level)))
                .orElse(options);
    }

    boolean stacks() {
        return steps.isOn(Setting.STACK) || fusion.inputKind() == InputKind.FOCUS_STACK;
    }

    /** Refuses, before any work, a format that cannot hold what is asked for. */
    void requireFits(ImageFormat format) {
        writing.depthFor(format, SampleType.UINT8);
        if (steps.isOn(Setting.HDR) && format != ImageFormat.JPEG) {
            throw new ConfigurationException("only a JPEG can hold a gain map, not a " + format + "; write a .jpg file")
                    .advising("Or leave out --hdr.", "Or leave out Pipeline.hdr.");
        }
    }
}
