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
import dev.exposurefusion.io.internal.shared.Lenses;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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

    Lenses lenses = new Lenses(null);

    /** Gives the seal of each output, by its preset's name, if that is not to follow from the frames and these settings. */
    @Nullable
    Function<String, Fingerprint> seals;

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
        lenses = other.lenses;
        seals = other.seals;
        weightsFolder = other.weightsFolder;
        alignedFolder = other.alignedFolder;
    }

    JobOptions changed(Consumer<JobOptions> change) {
        JobOptions copy = new JobOptions(this);
        change.accept(copy);
        return copy;
    }

    /** Returns a copy that keeps the full size, does not sharpen, and saves no frames or weights. */
    JobOptions forViewing() {
        return changed(copy -> {
            copy.otherSettings = otherSettings.without(Set.of(Setting.SIZE, Setting.SHARPEN)::contains);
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

    /** Returns the presets of the further outputs. */
    List<Preset> further() {
        List<Preset> presets = otherSettings.all(Setting.ALSO).stream()
                .map(Preset::parse)
                .distinct()
                .toList();
        Set<String> names = new HashSet<>();
        for (Preset preset : presets) {
            if (!names.add(preset.name().toLowerCase(Locale.ROOT))) {
                throw new ConfigurationException(
                        "two further outputs are named '" + preset.name() + "'; rename one of their presets");
            }
        }
        return presets;
    }

    /** Returns the settings that decide one output. {@code preset} names a further one, or is empty. */
    Settings settingsOf(String preset) {
        return preset.isEmpty()
                ? settings().without(Setting.ALSO::equals)
                : further().stream()
                        .filter(one -> one.name().equals(preset))
                        .findFirst()
                        .orElseThrow(() -> new ConfigurationException("no further output is named '" + preset + "'"))
                        .after(settings());
    }

    WriteOptions writingOf(String preset) {
        return preset.isEmpty() ? writing : WriteOptions.defaults().withCompression(writing.compression());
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

    void requireFits(String preset, ImageFormat format) {
        writingOf(preset).depthFor(format, SampleType.UINT8);
        Settings own = settingsOf(preset);
        Preset.naming(preset, () -> requireFits(own, format));
    }

    private static ImageFormat requireFits(Settings own, ImageFormat format) {
        if (own.has(Setting.MAX_BYTES) && format != ImageFormat.JPEG) {
            throw new ConfigurationException(
                            "only a JPEG can be fitted into a number of bytes, not a " + format + "; write a .jpg file")
                    .advising("Or leave out --max-bytes.", "Or leave out Pipeline.maxBytes.");
        }
        if (own.isOn(Setting.HDR) && format != ImageFormat.JPEG) {
            throw new ConfigurationException("only a JPEG can hold a gain map, not a " + format + "; write a .jpg file")
                    .advising("Or leave out --hdr.", "Or leave out Pipeline.hdr.");
        }
        return format;
    }
}
