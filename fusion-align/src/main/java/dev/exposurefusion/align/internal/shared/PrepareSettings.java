package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import java.util.List;
import java.util.OptionalInt;

/**
 * The settings of the steps before fusion: aligning, taking areas and deghosting.
 *
 * @param alignsLocally whether alignment also follows parallax, and fills the edges that a frame does not cover
 * @param stacks whether each frame is aligned with its neighbour, as in a focus stack
 * @param needsOneExposure whether a frame of a stack is refused if its exposure is far from the reference's
 * @param wraps whether the left and right edges meet
 * @param keepsRadiance whether linear frames stay linear
 * @param reference the frame that the user chose
 * @param takes where the user wants to see a certain frame; the later overrules the earlier
 */
public record PrepareSettings(
        boolean aligns,
        boolean alignsLocally,
        boolean deghosts,
        boolean stacks,
        boolean needsOneExposure,
        boolean crops,
        boolean wraps,
        boolean keepsRadiance,
        OptionalInt reference,
        List<Take> takes) {
    /** Combines the user's choices with what the method needs. */
    public static PrepareSettings of(
            Fusion method,
            boolean aligns,
            boolean deghosts,
            boolean stack,
            boolean crops,
            OptionalInt reference,
            List<Take> takes) {
        return new PrepareSettings(
                aligns,
                aligns && (deghosts || method.wantedPreparation().contains(Preparation.LOCAL_ALIGNMENT)),
                deghosts,
                stack || method.inputKind() == InputKind.FOCUS_STACK,
                stack && method.inputKind() == InputKind.FOCUS_STACK,
                crops,
                method.wrap() != Wrap.NONE,
                method.takesRadiance(),
                reference,
                takes);
    }

    boolean changesFrames() {
        return aligns || stacks || deghosts || !takes.isEmpty();
    }

    public static boolean asksForDeghosting(Fusion method) {
        return method.wantedPreparation().contains(Preparation.DEGHOSTING);
    }
}
