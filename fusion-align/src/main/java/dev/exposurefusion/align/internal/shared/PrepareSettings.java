package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import java.util.List;
import java.util.OptionalInt;

/**
 * What is to be done to make frames agree.
 *
 * @param alignsLocally whether alignment also follows parallax, and fills the edges that a frame does not cover
 * @param stacks whether each frame is aligned with its neighbour, as in a focus stack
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
        boolean crops,
        boolean wraps,
        boolean keepsRadiance,
        OptionalInt reference,
        List<Take> takes) {
    /** Adds what follows from the method's parts to what the user decided. */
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
