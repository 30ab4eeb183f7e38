package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.global.SceneCheck;
import dev.exposurefusion.align.internal.global.StackRegistration;
import dev.exposurefusion.align.internal.stack.DefectRemoval;
import dev.exposurefusion.align.internal.stack.Deflicker;
import dev.exposurefusion.align.internal.stack.SensorDefect;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads, aligns and deflickers the frames of a focus stack one at a time: the reference, those after it, then those before it. */
public final class FocusStack {
    /** Whether the view narrows is measured on two frames that are a tenth of the stack apart. */
    private static final int TREND_PARTS = 10;

    /** In pixels: the shortest streak that is removed, and the radius above which filling a faint defect would do more harm. */
    private static final double STREAK = 2;

    private static final int LARGEST_REMOVED = 7;

    private final PrepareSettings settings;
    private final IntFunction<Image> reader;
    private final Execution execution;
    private final int reference;
    private final Transform[] transforms;
    private final Map<Integer, String> warnings = new HashMap<>();
    private final int width;
    private final int height;

    private final String referenceName;
    private final Deflicker deflicker;
    private final List<SensorDefect> defects;

    /** The movement over the first part of the stack, and the number of such parts in the whole stack. */
    private Transform trend = Transform.identity();

    private double parts;

    /** Kept until the frames before the reference are reached. */
    private @Nullable Image referenceFrame;

    private @Nullable StackRegistration registration;
    private boolean warnedOfExposure;

    /** Frames that were read before their turn. */
    private final Map<Integer, Image> early = new HashMap<>();

    public FocusStack(PrepareSettings settings, int count, IntFunction<Image> reader, Execution execution) {
        this.settings = settings;
        this.reader = reader;
        this.execution = execution.onProgress(share -> {});
        this.defects = settings.aligns() && count > 2
                ? DefectRemoval.find(List.of(peek(0), peek(count / 2), peek(count - 1)), this.execution)
                : List.of();
        boolean narrows = settings.aligns() && count > 1 && measureTrend(count);
        // The narrowest view is the default reference: all frames cover it, so the result is sharp to its edges.
        this.reference = settings.reference().orElse(narrows ? count - 1 : 0);
        this.transforms = new Transform[count];
        Arrays.fill(transforms, Transform.identity());
        this.referenceFrame = read(reference);
        this.width = referenceFrame.width();
        this.height = referenceFrame.height();
        this.referenceName = name(referenceFrame, reference);
        this.deflicker = new Deflicker(referenceFrame);
    }

    int indexAt(int turn) {
        return reference + turn < transforms.length ? reference + turn : transforms.length - 1 - turn;
    }

    /** Call it once for each turn, in order. */
    public Image next(int turn) {
        int index = indexAt(turn);
        if (turn == 0) {
            return DefectRemoval.healed(Objects.requireNonNull(referenceFrame), streaking(Transform.identity()));
        }
        if (Math.abs(index - reference) == 1) {
            registration = settings.aligns()
                    ? new StackRegistration(DefectRemoval.healed(Objects.requireNonNull(referenceFrame), defects))
                    : null;
            referenceFrame = index > reference && reference > 0 ? referenceFrame : null;
        }
        Image frame = read(index);
        String name = name(frame, index);
        if (registration != null) {
            Image clean = DefectRemoval.healed(frame, defects);
            Image neighbour = registration.last();
            if (!registration.advance(clean)) {
                if (registration.sceneChanged()) {
                    requireSameScene(index, clean, neighbour);
                }
                warnings.put(
                        index,
                        name
                                + " shares too little detail with its neighbour to align, and gets the same alignment; give a stack's frames in the order of their focus");
            }
            transforms[index] = registration.transform();
            List<SensorDefect> streaking = streaking(registration.transform());
            frame = registration.warped(
                    streaking.size() == defects.size() ? clean : DefectRemoval.healed(frame, streaking), execution);
        }
        Deflicker.Corrected corrected = deflicker.correct(frame, execution);
        if (Math.abs(corrected.stops()) >= Deflicker.OTHER_EXPOSURE) {
            reportOtherExposure(index, name, corrected.stops());
        }
        return corrected.frame();
    }

    private void reportOtherExposure(int index, String name, double stops) {
        String message = String.format(
                Locale.ROOT,
                "%s is about %.1f stops %s than %s, but a focus stack needs one exposure; if each focus was bracketed, fuse the brackets first, as a batch matched in tone, and stack the results",
                name,
                Math.abs(stops),
                stops > 0 ? "brighter" : "darker",
                referenceName);
        if (settings.needsOneExposure()) {
            throw new InvalidInputException(message)
                    .advising(
                            "Use fusion batch --match, or fusion fuse for one bracket.",
                            "Use Batch.match, or Pipeline.standard for one bracket.")
                    .inFrame(index);
        }
        if (!warnedOfExposure) {
            warnedOfExposure = true;
            warnings.put(index, message);
        }
    }

    private static String name(Image frame, int index) {
        return frame.metadata().name().orElse("frame " + (index + 1));
    }

    public Geometry geometry(boolean crop) {
        List<Transform> all = List.of(transforms);
        return new Geometry(
                reference,
                crop ? Transforms.commonArea(all, width, height) : new Area(0, 0, width, height),
                all,
                warnings);
    }

    /** If the neighbour is the reference, either frame may be the wrong one, so the next frame is compared too. */
    private void requireSameScene(int index, Image frame, Image neighbour) {
        int step = Integer.signum(index - reference);
        List<Integer> indices = index - step == reference && index + step >= 0 && index + step < transforms.length
                ? List.of(reference, index, index + step)
                : List.of(index - step, index);
        new SceneCheck(indices, i -> i == index ? frame : i == index - step ? neighbour : peek(i))
                .requireSameScene(index);
    }

    /** Measures the trend, and tells whether the view narrows. */
    private boolean measureTrend(int count) {
        int apart = Math.max(1, count / TREND_PARTS);
        StackRegistration pair = new StackRegistration(DefectRemoval.healed(peek(0), defects));
        boolean measured = pair.advance(DefectRemoval.healed(peek(apart), defects));
        trend = pair.transform();
        parts = (count - 1.0) / apart;
        return measured && pair.narrows();
    }

    /** Returns the defects that would draw a streak. One under a still scene is kept, since it may be part of the scene. */
    private List<SensorDefect> streaking(Transform own) {
        return defects.stream()
                .filter(defect -> defect.radius() <= LARGEST_REMOVED
                        && Math.max(defect.travel(own), parts * defect.travel(trend)) > STREAK)
                .toList();
    }

    private Image peek(int index) {
        return early.computeIfAbsent(index, reader::apply);
    }

    private Image read(int index) {
        Image read = early.remove(index);
        return read == null ? reader.apply(index) : read;
    }
}
