package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;

import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.ExposureOrder.Link;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a bracket, outwards in exposure from one frame. In each frame it replaces some cells with a prediction from a
 * guide: a frame nearer the first, which has already been repaired. Deghosting, taking an area and filling edges differ only in
 * the cells.
 */
public final class RepairPass {
    /** After {@link #run}: the share of each frame that was replaced, and the largest share of each cell in any frame. */
    final double[] replaced;

    final CellGrid moved;

    /** A cell's side in pixels. */
    private final int side;

    private final List<Image> frames;
    private final List<Link> links;
    private final Proxies proxies;
    private final Set<Integer> disposable;
    private final boolean fillsEdges;

    /** The next exposure outwards from the frame that is being repaired, once it has been needed. */
    private @Nullable GuideFrame next;

    /**
     * What to replace in one frame.
     *
     * @param ghosts all cells that are to show what the guide shows
     * @param wrong those of them in which the frame is known to show something else
     */
    record Parts(CellMask ghosts, CellMask wrong) {}

    /** Decides what to replace. {@code next} gives the next exposure outwards, or null if there is none. */
    interface Finder {
        Parts find(Link link, GuideFrame guide, Supplier<@Nullable GuideFrame> next);
    }

    /** A set of pixels. */
    public interface PixelRegion {
        boolean contains(int x, int y);
    }

    /**
     * @param frames the list in which frames are replaced
     * @param disposable the indices of frames that nobody else holds, which may therefore be overwritten
     * @param fillsEdges whether to also paint in what each frame's mask hides, and drop the mask
     */
    RepairPass(List<Image> frames, int first, Proxies proxies, Set<Integer> disposable, boolean fillsEdges) {
        this.frames = frames;
        this.proxies = proxies;
        this.disposable = disposable;
        this.fillsEdges = fillsEdges;
        links = ExposureOrder.links(frames, first);
        side = Proxies.cellSize(frames.get(0));
        replaced = new double[frames.size()];
        moved = new CellGrid(
                (frames.get(0).width() + side - 1) / side, (frames.get(0).height() + side - 1) / side);
    }

    /** Paints in the edges that aligned frames do not cover. The frames must have no masks but those that alignment gave them. */
    public static void fillEdges(List<Image> frames, int reference, Proxies proxies, Execution execution) {
        if (frames.stream().anyMatch(frame -> frame.mask().isPresent())) {
            RepairPass pass = new RepairPass(frames, reference, proxies, Set.of(), true);
            pass.run((link, guide, next) -> new Parts(pass.noCells(), pass.noCells()), execution);
        }
    }

    /** Makes all frames show, in one region, what the frame at this index shows there. */
    public static void take(List<Image> frames, int index, PixelRegion region, Proxies proxies, Execution execution) {
        RepairPass pass = new RepairPass(frames, index, proxies, Set.of(), false);
        CellMask cells = pass.cells(region);
        pass.run((link, guide, next) -> taken(cells, guide, next), execution);
    }

    private static Parts taken(CellMask cells, GuideFrame guide, Supplier<@Nullable GuideFrame> next) {
        FrameDifference compared = guide.compare();
        CellMask wrong = GhostMasks.extendedIntoHighlights(compared.candidates().and(cells), guide, next)
                .and(cells);
        // In deep shadows a brighter frame has less noise, so it is kept wherever it shows the same as the guide.
        CellMask usable = guide.prediction().darkens() ? cells : guide.pair().atLeast(DIM, cells);
        return new Parts(usable.or(GhostMasks.filled(wrong, compared.sameDetail).and(cells)), wrong);
    }

    CellMask noCells() {
        return new CellMask(moved.columns, moved.rows);
    }

    /** Returns the cells whose centres lie in a region. */
    CellMask cells(PixelRegion region) {
        int columns = moved.columns;
        return noCells()
                .inverted()
                .where(cell -> region.contains(cell % columns * side + side / 2, cell / columns * side + side / 2));
    }

    void run(Finder finder, Execution execution) {
        for (int i = 0; i < links.size(); i++) {
            execution.checkCancelled();
            repair(links.get(i), finder, execution.step((double) i / links.size(), (i + 1.0) / links.size()));
        }
        execution.progressListener().accept(1);
    }

    private void repair(Link link, Finder finder, Execution execution) {
        int index = link.frame();
        Image frame = frames.get(index);
        Execution quiet = execution.step(0, 0);
        GuideFrame guide = guideBetween(link.anchor(), index, quiet);
        Parts parts = finder.find(link, guide, () -> next(index, quiet));
        Image mask = fillsEdges ? frame.mask().orElse(null) : null;
        if (!parts.ghosts.isEmpty() || mask != null) {
            CellMask missing = mask == null ? noCells() : missing(mask);
            CellGrid shares = parts.ghosts.dilated(1).feathered(RIM);
            replaced[index] = shares.mean();
            moved.include(shares);
            shares.include(missing.feathered(1));
            Image repaired = new GhostRepair(frame, side, guide, () -> next(index, quiet), parts, missing, shares)
                    .apply(disposable.contains(index), execution.step(0.4, 1));
            frames.set(index, mask == null ? repaired : repaired.withMask(null));
        }
        next = null;
    }

    private @Nullable GuideFrame next(int index, Execution execution) {
        for (Link link : links) {
            boolean hasChannels =
                    frames.get(link.frame()).channels() >= frames.get(index).channels();
            if (next == null && link.neighbour() == index && hasChannels) {
                next = guideBetween(link.frame(), index, execution);
            }
        }
        return next;
    }

    /** Returns the cells that an aligned frame does not wholly cover. They lie at the ends of its rows. */
    private CellMask missing(Image mask) {
        CellMask missing = noCells();
        byte[] row = new byte[mask.width()];
        for (int y = 0; y < mask.height(); y++) {
            mask.readRow(0, y, row);
            int start = y / side * missing.columns;
            for (int x = 0; x < row.length && row[x] == 0; x += side) {
                missing.add(start + x / side);
            }
            for (int x = row.length - 1; x >= 0 && row[x] == 0; x = x / side * side - 1) {
                missing.add(start + x / side);
            }
        }
        return missing;
    }

    private GuideFrame guideBetween(int from, int to, Execution execution) {
        Image guide = frames.get(from);
        return GuideFrame.of(guide, proxies.of(guide, execution), proxies.of(frames.get(to), execution), execution);
    }
}
