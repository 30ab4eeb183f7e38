package dev.exposurefusion.align;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes things that moved between the frames of an aligned bracket appear once, where the reference frame has them.
 * It changes the frames, not the fusion, so it works with any method.
 *
 * <pre>{@code
 * Image fused = Fusion.standard().fuse(Deghoster.standard().deghost(Aligner.standard().align(frames)));
 * }</pre>
 *
 * <p>Each frame is predicted from the next exposure towards the reference, and takes the prediction where it disagrees
 * with it. Where the reference is clipped, the nearest exposure that shows the place decides what is there. Immutable
 * and safe to share between threads.
 */
public final class Deghoster {
    private final ReferenceChoice reference;
    private final Execution execution;

    private Deghoster(ReferenceChoice reference, Execution execution) {
        this.reference = reference;
        this.execution = execution;
    }

    /** Returns a deghoster that takes the best exposed frame as its reference. */
    public static Deghoster standard() {
        return new Deghoster(ReferenceChoice.BEST_EXPOSED, Execution.standard());
    }

    /** Returns a copy that keeps moving things where the frame at this index, counted from 0, has them. */
    public Deghoster reference(int index) {
        return new Deghoster(ReferenceChoice.of(index), execution);
    }

    /** Returns a copy with these threads, this progress listener and this cancellation. */
    public Deghoster execution(Execution execution) {
        return new Deghoster(reference, Objects.requireNonNull(execution));
    }

    /**
     * Returns the frames without their ghosts, in their order, each with its sample type, mask and metadata. The
     * reference, and any frame in which nothing moved, is returned itself.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     * @throws ConfigurationException if the reference is not one of the frames
     */
    public List<Image> deghost(List<Image> frames) {
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, reference.in(frames));

        List<Image> clean = new ArrayList<>(frames);
        try {
            for (int i = 0; i < links.size(); i++) {
                ExposureOrder.Link link = links.get(i);
                Execution own = execution.step((double) i / links.size(), (i + 1.0) / links.size());
                Prediction prediction = new Prediction(clean.get(link.anchor()), frames.get(link.frame()));
                GhostMap ghosts = GhostMap.find(prediction, own.step(0, 0.5));
                if (!ghosts.isEmpty()) {
                    clean.set(
                            link.frame(),
                            new GhostRepair(ghosts, prediction, fromBeyond(link, links, frames))
                                    .apply(own.step(0.5, 1)));
                }
            }
        } catch (OutOfMemoryError e) {
            clean.clear();
            throw MemoryEstimate.of(frames).withCopies(frames.size() - 1).exceeded("deghosting");
        }
        execution.progressListener().accept(1);
        return List.copyOf(clean);
    }

    /** Predicts a frame from the next exposure away from the reference, if there is one. */
    private static @Nullable Prediction fromBeyond(
            ExposureOrder.Link link, List<ExposureOrder.Link> links, List<Image> frames) {
        Image frame = frames.get(link.frame());
        for (ExposureOrder.Link next : links) {
            if (next.neighbour() == link.frame() && frames.get(next.frame()).channels() >= frame.channels()) {
                return new Prediction(frames.get(next.frame()), frame);
            }
        }
        return null;
    }
}
