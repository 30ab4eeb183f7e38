package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.global.SceneCheck;
import dev.exposurefusion.align.internal.global.StackChain;
import dev.exposurefusion.align.internal.stack.Flicker;
import dev.exposurefusion.align.internal.stack.SensorSpecks;
import dev.exposurefusion.align.internal.stack.Speck;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads and aligns the frames of a focus stack in turn: the reference, those after it, and then back from it to the first. */
public final class FocusStack {
    /** The frames that tell which way the view narrows are a tenth of the stack apart. */
    private static final int PROBES_A_STACK = 10;

    /** Pixels: the shortest streak, and the radius beyond which a faint speck does less harm than its filling. */
    private static final double STREAK = 2;

    private static final int LARGEST_REMOVED = 7;

    /** Stops. No flash varies by so much. */
    private static final double OTHER_EXPOSURE = 0.9;

    private final PrepareSettings settings;
    private final IntFunction<Image> reader;
    private final Execution execution;
    private final int reference;
    private final Transform[] transforms;
    private final Map<Integer, String> warnings = new HashMap<>();
    private final int width;
    private final int height;

    private final Flicker flicker;
    private final List<Speck> specks;

    /** The movement over a part of the stack, and how many such parts it has. */
    private Transform trend = Transform.identity();

    private double parts;

    /** Kept until the way back from it begins. */
    private @Nullable Image referenceFrame;

    private @Nullable StackChain chain;
    private boolean warnedOfExposure;

    /** Frames that were read before their turn. */
    private final Map<Integer, Image> early = new HashMap<>();

    public FocusStack(PrepareSettings settings, int count, IntFunction<Image> reader, Execution execution) {
        this.settings = settings;
        this.reader = reader;
        this.execution = execution.onProgress(share -> {});
        this.specks = settings.aligns() && count > 2
                ? SensorSpecks.find(List.of(peek(0), peek(count / 2), peek(count - 1)), this.execution)
                : List.of();
        boolean narrows = settings.aligns() && count > 1 && probe(count);
        // All the frames cover the narrowest view, so the result is sharp to its edges.
        this.reference = settings.reference().orElse(narrows ? count - 1 : 0);
        this.transforms = new Transform[count];
        Arrays.fill(transforms, Transform.identity());
        this.referenceFrame = take(reference);
        this.width = referenceFrame.width();
        this.height = referenceFrame.height();
        this.flicker = new Flicker(referenceFrame);
    }

    int indexAt(int turn) {
        return reference + turn < transforms.length ? reference + turn : transforms.length - 1 - turn;
    }

    /** Call it once for each turn, in order. */
    public Image next(int turn) {
        int index = indexAt(turn);
        if (turn == 0) {
            return SensorSpecks.healed(Objects.requireNonNull(referenceFrame), streaking(Transform.identity()));
        }
        if (Math.abs(index - reference) == 1) {
            chain = settings.aligns()
                    ? new StackChain(SensorSpecks.healed(Objects.requireNonNull(referenceFrame), specks))
                    : null;
            referenceFrame = index > reference && reference > 0 ? referenceFrame : null;
        }
        Image frame = take(index);
        String name = frame.metadata().name().orElse("frame " + (index + 1));
        if (chain != null) {
            Image clean = SensorSpecks.healed(frame, specks);
            Image neighbour = chain.last();
            if (!chain.advance(clean)) {
                if (chain.sceneChanged()) {
                    requireSameScene(index, clean, neighbour);
                }
                warnings.put(
                        index,
                        name
                                + " shares too little detail with its neighbour to align, and is taken to lie as that does; give a stack's frames in the order of their focus");
            }
            transforms[index] = chain.transform();
            List<Speck> streaking = streaking(chain.transform());
            frame = chain.laid(
                    streaking.size() == specks.size() ? clean : SensorSpecks.healed(frame, streaking), execution);
        }
        Flicker.Evened evened = flicker.even(frame, execution);
        if (Math.abs(evened.stops()) < OTHER_EXPOSURE) {
            return evened.frame();
        }
        if (!warnedOfExposure) {
            warnedOfExposure = true;
            warnings.put(
                    index,
                    String.format(
                            Locale.ROOT,
                            "%s is %.1f stops %s than the reference, but a focus stack needs one exposure; if each focus was bracketed, fuse the brackets first, as a batch matched in tone, and stack the results",
                            name,
                            Math.abs(evened.stops()),
                            evened.stops() > 0 ? "brighter" : "darker"));
        }
        return frame;
    }

    public Geometry geometry(boolean crop) {
        List<Transform> all = List.of(transforms);
        return new Geometry(
                reference, crop ? Area.common(all, width, height) : new Area(0, 0, width, height), all, warnings);
    }

    /** If the neighbour is the reference, it may be the odd one, which the next frame tells. */
    private void requireSameScene(int index, Image frame, Image neighbour) {
        int step = Integer.signum(index - reference);
        List<Integer> indices = index - step == reference && index + step >= 0 && index + step < transforms.length
                ? List.of(reference, index, index + step)
                : List.of(index - step, index);
        new SceneCheck(indices, i -> i == index ? frame : i == index - step ? neighbour : peek(i))
                .requireSameScene(index);
    }

    /** Measures the trend, and tells whether the view narrows. */
    private boolean probe(int count) {
        int apart = Math.max(1, count / PROBES_A_STACK);
        StackChain pair = new StackChain(SensorSpecks.healed(peek(0), specks));
        boolean measured = pair.advance(SensorSpecks.healed(peek(apart), specks));
        trend = pair.transform();
        parts = (count - 1.0) / apart;
        return measured && pair.narrows();
    }

    /** Where the scene stays put, a speck draws no streak, and may be part of the scene after all. */
    private List<Speck> streaking(Transform own) {
        return specks.stream()
                .filter(speck -> speck.radius() <= LARGEST_REMOVED
                        && Math.max(speck.travel(own), parts * speck.travel(trend)) > STREAK)
                .toList();
    }

    private Image peek(int index) {
        return early.computeIfAbsent(index, reader::apply);
    }

    private Image take(int index) {
        Image read = early.remove(index);
        return read == null ? reader.apply(index) : read;
    }
}
