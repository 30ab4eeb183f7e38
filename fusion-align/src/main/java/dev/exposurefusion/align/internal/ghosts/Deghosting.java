package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Goes outwards from the reference, and makes each frame show what the one before it shows. */
public final class Deghosting {
    private static final int LONGEST_GLANCE = 1400;

    /** In cells: gaps within a ghost up to twice this are closed, and its rim is this much wider and as soft. */
    private static final int GAP = 4;

    private static final int RIM = 2;

    /** Below this, a sharp frame's noise is worse than another's blur. */
    private static final float DARK = 0.05f;

    private final List<Image> frames;
    private final List<ExposureOrder.Link> links;
    private final int step;
    private final Map<Integer, Image> glances = new HashMap<>();
    private final double[] replaced;
    private final CellGrid moved;

    /** The list is changed in place. */
    public Deghosting(List<Image> frames, int reference) {
        this.frames = frames;
        links = ExposureOrder.links(frames, reference);
        step = Glance.step(frames.get(0), LONGEST_GLANCE);
        replaced = new double[frames.size()];
        int cell = step * Ghosts.CELL;
        moved = new CellGrid(
                (frames.get(0).width() + cell - 1) / cell, (frames.get(0).height() + cell - 1) / cell);
    }

    public void run(Execution execution) {
        for (int i = 0; i < links.size(); i++) {
            clean(links.get(i), execution.step((double) i / links.size(), (i + 1.0) / links.size()));
        }
        execution.progressListener().accept(1);
    }

    /** Returns each frame's share of replaced pixels. */
    public double[] replaced() {
        return replaced;
    }

    /** Returns where any frame was replaced. */
    public Image moved() {
        return moved.toImage();
    }

    private void clean(ExposureOrder.Link link, Execution execution) {
        Image guide = frames.get(link.anchor());
        Image frame = frames.get(link.frame());
        Execution silent = execution.step(0, 0);
        Pair pair = new Pair(glance(link.anchor(), silent), glance(link.frame(), silent));
        boolean blurred = Shake.sharpness(guide, frame, Transform.identity(), pair.tones) < Shake.BLURRED;
        Prediction prediction = new Prediction(pair);
        CellMask ghosts = Ghosts.find(pair, prediction, execution.step(0, 0.4));
        if (!blurred && ghosts.isEmpty()) {
            return;
        }
        StandIn standIn = standIn(link, silent);
        List<CellGrid> backdrop = standIn == null
                ? List.of()
                : Backdrop.extend(
                        ghosts, pair, () -> Ghosts.find(standIn.glances, standIn.source.prediction(), silent));
        CellMask solid = ghosts.grown(GAP + 2 * RIM).shrunk(GAP);
        CellGrid wide = solid.toGrid().blurred(RIM);
        if (blurred) {
            CellMask held = held(pair).grown(1);
            wide.include(held.toGrid().blurred(RIM));
            solid.include(held);
        }
        GhostRepair.Cover cover = new GhostRepair.Cover(
                step * Ghosts.CELL,
                // Shares are interpolated, so they reach into the next cell.
                solid.grown(RIM + 1),
                wide,
                ghosts.grown(2).toGrid().blurred(1),
                Lighting.around(ghosts.grown(3), pair, prediction),
                backdrop);
        GhostRepair repair = new GhostRepair(
                frame, new GhostRepair.Source(guide, prediction), standIn == null ? null : standIn.source, cover);
        frames.set(link.frame(), repair.apply(execution.step(0.4, 1)));
        glances.remove(link.frame());
        replaced[link.frame()] = wide.mean();
        moved.include(wide);
    }

    /** Marks the cells in which the guide is bright enough to stand in for a blurred frame. */
    private static CellMask held(Pair pair) {
        CellMask held = pair.mask();
        for (int cell = 0; cell < pair.columns * pair.rows; cell++) {
            if (Pair.luma(pair.guide, pair.pixelOf(cell)) > DARK) {
                held.add(cell);
            }
        }
        return held;
    }

    /** Returns the next exposure away from the reference, if there is one. */
    private @Nullable StandIn standIn(ExposureOrder.Link link, Execution execution) {
        for (ExposureOrder.Link next : links) {
            Image image = frames.get(next.frame());
            if (next.neighbour() == link.frame()
                    && image.channels() >= frames.get(link.frame()).channels()) {
                Pair pair = new Pair(glance(next.frame(), execution), glance(link.frame(), execution));
                return new StandIn(pair, new GhostRepair.Source(image, new Prediction(pair)));
            }
        }
        return null;
    }

    private Image glance(int index, Execution execution) {
        return glances.computeIfAbsent(index, i -> Glance.of(frames.get(i), step, false, execution));
    }

    private record StandIn(Pair glances, GhostRepair.Source source) {}
}
