package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Global alignment: registers neighbouring exposures, and composes the results into one homography for each frame. */
public final class GlobalAlignment {
    /**
     * Resampling softens a frame more than a shift of a quarter of a pixel blurs the fusion. A frame is moved only when
     * its shift is above that by more than the measurement can be wrong.
     */
    public static final double NEGLIGIBLE = 0.25 + PatchMatcher.BEST_PRECISION;

    private final List<Image> frames;
    private final boolean quick;
    private final Thumbnail[] thumbnails;
    private final Transform[] transforms;
    private final List<Alignment.Warning> warnings = new ArrayList<>();

    /** The outcome of comparing two frames: a movement, or else whether they show different scenes. */
    private record PairResult(@Nullable Transform movement, boolean scenesDiffer) {}

    /** With {@code proxies} it is faster, and may be less accurate by a few hundredths of a pixel. */
    public GlobalAlignment(List<Image> frames, int reference, @Nullable Proxies proxies, Execution execution) {
        this.quick = proxies != null;
        this.frames = frames;
        thumbnails = new Thumbnail[frames.size()];
        transforms = new Transform[frames.size()];
        Arrays.fill(transforms, Transform.identity());
        Image first = frames.get(0);
        if (frames.size() == 1 || Math.min(first.width(), first.height()) < Thumbnail.SHORTEST_SIDE) {
            return;
        }
        execution
                .step(0, 0.3)
                .divide(
                        frames.size(),
                        (own, i) -> thumbnails[i] = proxies == null
                                ? Thumbnail.of(frames.get(i))
                                : Thumbnail.of(frames.get(i), proxies, own));
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, reference);
        PairResult[] results = new PairResult[links.size()];
        execution.step(0.3, 1).parallel(links.size(), i -> {
            results[i] = compare(links.get(i).anchor(), links.get(i).frame());
        });

        // For each frame, itself if it was measured, or else the last one before it that was.
        int[] measured = new int[frames.size()];
        measured[reference] = reference;
        for (int i = 0; i < links.size(); i++) {
            join(links.get(i), results[i], measured);
        }
        warnings.sort(Comparator.comparingInt(Alignment.Warning::frame));
    }

    /** Returns the transform from any one frame to each frame. A negligible one becomes the identity. */
    public List<Transform> transforms(int from) {
        Transform back = transforms[from].inverse();
        Image first = frames.get(0);
        return Arrays.stream(transforms)
                .map(back::andThen)
                .map(own -> own.cornerShift(first.width(), first.height()) < NEGLIGIBLE ? Transform.identity() : own)
                .toList();
    }

    public List<Alignment.Warning> warnings() {
        return warnings;
    }

    private PairResult compare(int from, int to) {
        Registration registration =
                new Registration(frames.get(from), thumbnails[from], frames.get(to), thumbnails[to], false);
        Transform movement = registration.measure(quick);
        return new PairResult(movement, movement == null && registration.scenesDiffer());
    }

    private void join(ExposureOrder.Link link, PairResult withAnchor, int[] measured) {
        int frame = link.frame();
        int neighbour = measured[link.neighbour()];
        boolean scenesDiffer = false;
        // Try frames that were measured first, and then the direct neighbour even if it was not.
        for (int from : new LinkedHashSet<>(List.of(measured[link.anchor()], neighbour, link.neighbour()))) {
            PairResult result = from == link.anchor() ? withAnchor : compare(from, frame);
            Transform movement = result.movement();
            if (movement != null) {
                transforms[frame] = transforms[from].andThen(movement);
                measured[frame] = frame;
                return;
            }
            if (from == neighbour) {
                scenesDiffer = result.scenesDiffer();
            }
        }
        measured[frame] = neighbour;
        String name = Brackets.nameOf(frames, frame);
        String other = Brackets.nameOf(frames, neighbour);
        if (scenesDiffer) {
            warnings.add(new Alignment.Warning(
                    frame,
                    Alignment.Problem.DIFFERENT_SCENE,
                    name + " seems to show a different scene from " + other
                            + " and was not aligned; check that they belong to one bracket"));
        } else {
            transforms[frame] = transforms[neighbour];
            double brightness = ExposureOrder.brightness(frames.get(frame));
            String reason = brightness < 0.1
                    ? " is too dark to align"
                    : brightness > 0.9
                            ? " is too bright to align"
                            : " shares too little detail with the others to align";
            warnings.add(new Alignment.Warning(
                    frame,
                    Alignment.Problem.TOO_LITTLE_DETAIL,
                    name + reason + "; it gets the same alignment as " + other));
        }
    }
}
