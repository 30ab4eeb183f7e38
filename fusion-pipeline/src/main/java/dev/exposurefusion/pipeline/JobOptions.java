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
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a {@link Pipeline} has been told. Its fields are set only on a fresh copy, within {@link #changed}. */
final class JobOptions {
    Fusion method;

    /** All the settings but the method's. */
    Settings otherSettings = Settings.none();

    boolean preferRaw;
    boolean overwrite = true;
    ReadOptions reading = ReadOptions.defaults();
    WriteOptions writing = WriteOptions.defaults();
    Execution execution;
    MemoryBudget budget = MemoryBudget.heap();
    Consumer<String> stepListener = step -> {};

    @Nullable
    Path weightsFolder;

    @Nullable
    Path alignedFolder;

    JobOptions() {
        method = Fusion.standard();
        execution = Execution.standard();
    }

    private JobOptions(JobOptions other) {
        method = other.method;
        otherSettings = other.otherSettings;
        preferRaw = other.preferRaw;
        overwrite = other.overwrite;
        reading = other.reading;
        writing = other.writing;
        execution = other.execution;
        budget = other.budget;
        stepListener = other.stepListener;
        weightsFolder = other.weightsFolder;
        alignedFolder = other.alignedFolder;
    }

    JobOptions changed(Consumer<JobOptions> change) {
        JobOptions copy = new JobOptions(this);
        change.accept(copy);
        return copy;
    }

    /** Returns a copy that keeps the full size, and saves no frames or weights. */
    JobOptions forViewing() {
        return changed(copy -> {
            copy.otherSettings = otherSettings.without(Setting.SIZE::equals);
            copy.weightsFolder = null;
            copy.alignedFolder = null;
        });
    }

    JobOptions forFrames(FrameIdentity frames, Consumer<String> note) {
        return changed(copy -> copy.otherSettings = otherSettings.forFrames(frames, note));
    }

    /** Returns the settings, with those that the method and the options for reading and writing hold. */
    Settings settings() {
        Settings all = method.sampleType()
                .map(depth -> Settings.none().with(Setting.DEPTH, depth))
                .orElse(Settings.none());
        all = all.overriddenBy(settingsIn(reading)).overriddenBy(otherSettings).overriddenBy(MethodSettings.of(method));

        // The file gets the depth of the write options, whatever settings were loaded later.
        all = writing.depth().isPresent()
                ? all.with(Setting.DEPTH, writing.depth().get())
                : all;
        return method.wrap() == Wrap.NONE
                ? all
                : all.with(Setting.WRAP, WrapChoice.valueOf(method.wrap().name()));
    }

    static Settings settingsIn(ReadOptions options) {
        Settings settings = Settings.none();
        if (options.reference().isPresent()) {
            settings = settings.with(Setting.REFERENCE, (int)
                    Math.min(Integer.MAX_VALUE, options.reference().getAsInt() + 1L));
        }
        return options.whiteLevel().isPresent()
                ? settings.with(Setting.WHITE_LEVEL, options.whiteLevel().getAsDouble())
                : settings;
    }

    static Settings settingsIn(WriteOptions options) {
        return stripping(options.strip(), options.stripPrivate())
                .with(Setting.QUALITY, options.quality())
                .with(Setting.SUBSAMPLE, options.subsamples());
    }

    /** A switch that is off is left out, so that it cannot undo an earlier request to strip. */
    static Settings stripping(boolean all, boolean onlyPrivate) {
        Settings settings = all ? Settings.none().with(Setting.STRIP, true) : Settings.none();
        return onlyPrivate ? settings.with(Setting.PRIVATE, true) : settings;
    }

    boolean stacks() {
        return otherSettings.isOn(Setting.STACK) || method.inputKind() == InputKind.FOCUS_STACK;
    }

    void requireFits(ImageFormat format) {
        writing.depthFor(format, SampleType.UINT8);
        if (otherSettings.isOn(Setting.HDR) && format != ImageFormat.JPEG) {
            throw new ConfigurationException("only a JPEG can hold a gain map, not a " + format + "; write a .jpg file")
                    .advising("Or leave out --hdr.", "Or leave out Pipeline.hdr.");
        }
    }
}
