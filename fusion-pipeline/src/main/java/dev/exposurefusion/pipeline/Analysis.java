package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an edit has found out about its frames: how they lie and what moved, and all that the method keeps. */
final class Analysis {
    /** A preview's frames keep at least the pixels at which the default method settles its tones. */
    private static final long LEAST_PREVIEW_PIXELS = 600_001;

    /** What the next job is to show, given the area of the whole result. */
    Function<Area, View> view = area -> View.WHOLE;

    private @Nullable Prepared prepared;

    /** By what the frames' sides are divided by: the full size, and that of the last preview. */
    private final Map<Integer, CachedBracket> brackets = new HashMap<>();

    private @Nullable Stacked stacked;
    private Object stackedBy = "";

    private record Prepared(
            Object recipe,
            List<Image> frames,
            Preparer preparer,
            Light light,
            List<Warning> warnings,
            boolean areLayers) {}

    /** A job that prepares the frames anew needs the room of those that are held. */
    boolean wasPreparedBy(Object recipe) {
        if (prepared != null && !prepared.recipe.equals(recipe)) {
            clear();
        }
        return prepared != null;
    }

    void clear() {
        prepared = null;
        stacked = null;
        brackets.clear();
    }

    void keep(Object recipe, Work work, boolean areLayers) {
        // It is settled now, for the job lets its frames go.
        Objects.requireNonNull(work.geometry());
        prepared = new Prepared(
                recipe,
                List.copyOf(work.frames),
                work.preparer,
                Objects.requireNonNull(work.light),
                List.copyOf(work.readingWarnings),
                areLayers);
    }

    void handTo(Work work) {
        Prepared kept = Objects.requireNonNull(prepared);
        work.frames.addAll(kept.frames);
        work.preparer = kept.preparer;
        work.light = kept.light;
        work.readingWarnings.addAll(kept.warnings);
    }

    Rendering render(Fusion method, Execution execution) {
        Prepared kept = Objects.requireNonNull(prepared);
        Image first = kept.frames.get(0);
        View wanted = view.apply(kept.preparer.geometry().area());
        int reduction = wanted instanceof View.Preview size && !kept.areLayers
                ? Reduction.of(
                        first.width(), first.height(), Math.max(size.width(), size.height()), LEAST_PREVIEW_PIXELS)
                : 1;
        if (reduction > 1) {
            brackets.keySet().retainAll(List.of(1, reduction));
        }
        return method.render(
                brackets.computeIfAbsent(reduction, by -> Fusion.open(Reduction.apply(kept.frames, by, execution))),
                wanted);
    }

    /** A stack that is fused frame by frame leaves nothing to reuse but its result. */
    Stacked stacked(Object recipe, Supplier<Stacked> stacking, Execution execution) {
        if (stacked == null || !stackedBy.equals(recipe)) {
            stacked = stacking.get();
            stackedBy = recipe;
        }
        View wanted = view.apply(stacked.geometry().area());
        Image picture = stacked.outcome().image();
        if (wanted instanceof View.Region part) {
            picture = picture.crop(part.x(), part.y(), part.width(), part.height());
        } else if (wanted instanceof View.Preview size) {
            picture = Resampling.resized(picture, size.width(), size.height(), false, execution.newEngine());
        }
        return new Stacked(stacked.outcome().withImage(picture), stacked.geometry());
    }
}
