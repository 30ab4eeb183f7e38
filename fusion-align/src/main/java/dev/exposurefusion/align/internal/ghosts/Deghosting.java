package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLURRED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DARK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_MOVING;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_PERSISTENT_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MUCH_REPLACED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TOO_NOISY;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder.Link;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Removes ghosts: finds the moving objects and surfaces in each frame, and replaces them with what the reference shows. */
public final class Deghosting {
    private final List<Image> frames;
    private final int reference;
    private final RepairPass pass;
    private final CellMask excluded;
    private final boolean resampled;
    private final Set<Integer> flashed = new HashSet<>();

    /** The moving surfaces found so far. Water that moved between two frames moved in all, even if a long exposure hides it. */
    private CellMask surfaces;

    /** The index of a brighter frame that shows moving objects which are nearly black in the reference, or -1. */
    private int lighter = -1;

    /**
     * @param frames the list in which frames are replaced
     * @param resampled the indices of frames that alignment created, which may be overwritten. If there are any, faint detail that
     *     differs is replaced too, since alignment may have misplaced it
     * @param fillsEdges whether to also do the work of {@link RepairPass#fillEdges}, which saves a copy of each frame
     * @param excluded a region to leave as it is
     */
    public Deghosting(
            List<Image> frames,
            int reference,
            Proxies proxies,
            Set<Integer> resampled,
            boolean fillsEdges,
            RepairPass.@Nullable PixelRegion excluded) {
        this.frames = frames;
        this.reference = reference;
        this.resampled = !resampled.isEmpty();
        pass = new RepairPass(frames, reference, proxies, resampled, fillsEdges);
        surfaces = pass.noCells();
        this.excluded = excluded == null ? surfaces : pass.cells(excluded);
    }

    public Movement run(Execution execution) {
        pass.run(this::ghosts, execution);
        return new Movement(Arrays.stream(pass.replaced).boxed().toList(), pass.moved.toImage());
    }

    /** Returns warnings about results that the user may want to change, each with the option that does so. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        double[] replaced = pass.replaced;
        int most = IntStream.range(0, replaced.length).reduce(0, (a, b) -> replaced[b] > replaced[a] ? b : a);
        if (replaced[most] > MUCH_REPLACED) {
            warnings.add(
                    Warning.advising(
                            "deghosting replaced " + Math.round(100 * replaced[most]) + "% of frame " + (most + 1)
                                    + ", which is blurred or differs from frame " + (reference + 1),
                            "--no-deghost leaves it alone, and --reference or --take shows another frame",
                            "Pipeline.deghost(false) leaves it alone, and Pipeline.reference or Pipeline.take shows another frame"));
        }
        if (lighter >= 0) {
            warnings.add(Warning.advising(
                    "moving things come from frame " + (reference + 1) + ", which is too dark to hold them",
                    "try --reference " + (lighter + 1) + ", or --take " + (lighter + 1) + ":X,Y,W,H for one of them",
                    "try Pipeline.reference(" + lighter + "), or Pipeline.take for one of them"));
        }
        return warnings;
    }

    private RepairPass.Parts ghosts(Link link, GuideFrame guide, Supplier<@Nullable GuideFrame> next) {
        ProxyPair pair = guide.pair();
        FrameDifference compared = guide.compare();
        GhostMasks found = GhostMasks.find(compared, resampled);
        double sharpness =
                MotionBlur.sharpness(guide.image(), frames.get(link.frame()), Transform.identity(), guide.prediction());
        CellMask surface = sharpness < BLURRED
                ? pair.mask().inverted()
                : GhostMasks.filled(found.surfaces().or(surfaces.without(compared.sameDetail)), compared.sameDetail);
        if (found.surfaces().share() > MIN_PERSISTENT_SURFACE) {
            surfaces = surfaces.or(found.surfaces());
        }
        // Keep the frame's own pixels where the guide is clipped or black: a blurred surface is better than none.
        if (guide.prediction().darkens()) {
            surface = surface.without(pair.atLeast(NEARLY_WHITE, surface).eroded(1));
        } else {
            surface = pair.atLeast(DARK, surface);
            CellMask objects = found.objects().without(excluded);
            if (link.neighbour() == reference && objects.share() > MIN_MOVING && pair.noisiness(objects) > TOO_NOISY) {
                lighter = link.frame();
            }
        }
        CellMask wrong = GhostMasks.extendedIntoHighlights(found.objects(), guide, next);
        CellMask ghosts = GhostMasks.filled(wrong, compared.sameDetail).or(surface);
        if (!guide.prediction().darkens() && !wrong.isEmpty()) {
            // A brighter frame must be white where its guide is. Anything else there has moved, however small.
            ghosts = ghosts.or(pair.atLeast(WHITE).eroded(RIM + 1).and(compared.toneDiffers.dilated(1)));
        }
        // Of only two frames, either may be the one with flash.
        if (frames.size() > 2 && compared.isRelit() && !flashed.contains(link.anchor())) {
            flashed.add(link.frame());
            CellMask shadows = GhostMasks.flashShadows(guide, compared);
            ghosts = ghosts.or(shadows);
            wrong = wrong.or(shadows);
        }
        return new RepairPass.Parts(
                ghosts.without(excluded),
                wrong.or(surface.and(compared.toneDiffers)).without(excluded));
    }
}
