package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.PreparationMemory;
import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.align.internal.shared.Vignetting;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The second stage, which makes the frames agree: it removes their vignetting, aligns them, takes areas from one frame, and deghosts them.
 *
 * @param lenses each frame's, or none
 */
record PrepareStage(PrepareSettings settings, List<LensModel> lenses) {
    static PrepareStage of(SettingsInUse settings, Fusion method, FrameSource source, List<LensModel> lenses) {
        boolean several = source.count() > 1;
        boolean stack = settings.isOn(Setting.STACK);
        boolean mayAlign = settings.isOn(Setting.ALIGN);
        // Layers are in their places already. Deghosting copies whole canvases, and needs them to overlap.
        boolean aligns = several && mayAlign && !source.areLayers();
        boolean usuallyDeghosts =
                mayAlign && !stack && PrepareSettings.asksForDeghosting(method) && source.fillMostOfCanvas();
        boolean stacks = stack || method.inputKind() == InputKind.FOCUS_STACK;
        return new PrepareStage(
                PrepareSettings.of(
                        method,
                        aligns,
                        several && settings.get(Setting.DEGHOST).orElse(usuallyDeghosts),
                        stack,
                        aligns && settings.isOn(Setting.CROP),
                        settings.get(Setting.REFERENCE).stream()
                                .mapToInt(frame -> frame - 1)
                                .findAny(),
                        several && !stacks ? settings.all(Setting.TAKE) : List.of()),
                lenses);
    }

    /** Tells whether it counts in the pixels of the full-size frames, so that they cannot be read smaller. */
    boolean needsFullSize() {
        return settings.stacks() || settings.crops() || !settings.takes().isEmpty();
    }

    long bytes(FrameSource source, int reduction, int threads) {
        return new PreparationMemory(
                        source.memory(reduction),
                        Resampling.reduced(source.width(), reduction),
                        Resampling.reduced(source.height(), reduction),
                        settings,
                        threads)
                .peak();
    }

    /** It asks for the frames itself, so that no caller holds them and each is freed as soon as it has been replaced. */
    PreparedFrames run(Supplier<ReadStage.Frames> read, Execution execution, Consumer<String> steps) {
        return preparer(copy(read.get()), execution).run(execution, steps);
    }

    /** Removes the vignetting of one frame. */
    Image withoutVignetting(Image frame, int index, Execution execution) {
        return lenses.isEmpty()
                ? frame
                : Vignetting.removed(frame, lenses.get(index), settings.keepsRadiance(), execution.step(0, 0));
    }

    private static ReadStage.Frames copy(ReadStage.Frames frames) {
        return new ReadStage.Frames(new ArrayList<>(frames.images()), frames.warnings());
    }

    private Preparer preparer(ReadStage.Frames frames, Execution execution) {
        for (int i = 0; i < lenses.size(); i++) {
            frames.images().set(i, withoutVignetting(frames.images().get(i), i, execution));
        }

        return new Preparer(settings, frames.images(), frames.warnings(), Placement::cropped);
    }
}
