package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.StackAligner;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads and aligns the frames of a focus stack in turn: the reference, those after it, and then back from it to the first. */
public final class FocusStack {
    /** The frames that tell which way the view narrows are a tenth of the stack apart. */
    private static final int PROBES_A_STACK = 10;

    private final Wishes wishes;
    private final IntFunction<Image> reader;
    private final Execution execution;
    private final int reference;
    private final Transform[] transforms;
    private final Map<Integer, String> warnings = new HashMap<>();
    private final int width;
    private final int height;

    /** Kept until the way back from it begins. */
    private @Nullable Image referenceFrame;

    private @Nullable StackAligner aligner;

    /** Frames that were read before their turn. */
    private final Map<Integer, Image> early = new HashMap<>();

    public FocusStack(Wishes wishes, int count, IntFunction<Image> reader, Execution execution) {
        this.wishes = wishes;
        this.reader = reader;
        this.execution = execution.onProgress(share -> {});
        this.reference = wishes.reference().orElseGet(() -> narrowestEnd(count));
        this.transforms = new Transform[count];
        Arrays.fill(transforms, Transform.identity());
        this.referenceFrame = take(reference);
        this.width = referenceFrame.width();
        this.height = referenceFrame.height();
    }

    int indexAt(int turn) {
        return reference + turn < transforms.length ? reference + turn : transforms.length - 1 - turn;
    }

    /** Call it once for each turn, in order. */
    public Image next(int turn) {
        int index = indexAt(turn);
        if (turn == 0) {
            return Objects.requireNonNull(referenceFrame);
        }
        if (Math.abs(index - reference) == 1) {
            aligner = wishes.aligns() ? new StackAligner(Objects.requireNonNull(referenceFrame), execution) : null;
            referenceFrame = index > reference && reference > 0 ? referenceFrame : null;
        }
        Image frame = take(index);
        if (aligner == null) {
            return frame;
        }
        StackAligner.Step step = aligner.next(frame);
        transforms[index] = step.transform();
        if (!step.measured()) {
            warnings.put(
                    index,
                    frame.metadata().name().orElse("frame " + (index + 1))
                            + " shares too little detail with its neighbour to align, and is taken to lie as that does; give a stack's frames in the order of their focus");
        }
        return step.frame();
    }

    public Geometry geometry(boolean crop) {
        List<Transform> all = List.of(transforms);
        return new Geometry(
                reference, crop ? Area.common(all, width, height) : new Area(0, 0, width, height), all, warnings);
    }

    /** All the frames cover the narrowest view, so the result is sharp to its edges. */
    private int narrowestEnd(int count) {
        if (!wishes.aligns() || count == 1) {
            return 0;
        }
        return StackAligner.narrows(
                        early.computeIfAbsent(0, reader::apply),
                        early.computeIfAbsent(Math.max(1, count / PROBES_A_STACK), reader::apply))
                ? count - 1
                : 0;
    }

    private Image take(int index) {
        Image read = early.remove(index);
        return read == null ? reader.apply(index) : read;
    }
}
