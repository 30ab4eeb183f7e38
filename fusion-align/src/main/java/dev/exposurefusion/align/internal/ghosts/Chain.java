package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;

import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.ExposureOrder.Link;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Goes outwards from one frame, and makes parts of each other frame show what the one before it shows. */
final class Chain {
    /** A cell's side in pixels, and how many there are. */
    final int side;

    final int columns;
    final int rows;

    private final List<Image> frames;
    private final List<Link> links;
    private final Glances glances;
    private IntPredicate disposable = frame -> false;

    /**
     * What to replace in one frame.
     *
     * @param ghosts all that is to show what the guide does
     * @param wrong the part of that where the frame is known to show something else
     * @param fills whether to paint in what the frame's mask hides, and drop the mask
     */
    record Parts(CellMask ghosts, CellMask wrong, boolean fills) {}

    /** Decides what is replaced. */
    interface Finder {
        Parts find(Link link, Source guide, Next next);

        /** Is told how much of each cell of a frame its ghosts and their rims take up. */
        default void replacing(int frame, CellGrid shares) {}
    }

    /** The next exposure outwards from a frame, which is looked at only when it is needed. */
    final class Next {
        private final int frame;
        private final Execution execution;
        private @Nullable Source source;

        private Next(int frame, Execution execution) {
            this.frame = frame;
            this.execution = execution;
        }

        @Nullable
        Source get() {
            for (Link link : links) {
                if (source == null
                        && link.neighbour() == frame
                        && frames.get(link.frame()).channels()
                                >= frames.get(frame).channels()) {
                    source = source(link.frame(), frame, execution);
                }
            }
            return source;
        }
    }

    /** The list is changed in place. */
    Chain(List<Image> frames, int first, Glances glances) {
        this.glances = glances;
        this.frames = frames;
        links = ExposureOrder.links(frames, first);
        side = Glances.side(frames.get(0));
        columns = (frames.get(0).width() + side - 1) / side;
        rows = (frames.get(0).height() + side - 1) / side;
    }

    /** Lets these frames, which nobody else holds, be repaired where they lie. */
    void mayOverwrite(IntPredicate frames) {
        disposable = frames;
    }

    /** Returns the cells whose middles lie in a region. */
    CellMask cells(Region region) {
        return new CellMask(columns, rows)
                .inverted()
                .where(cell -> region.holds(cell % columns * side + side / 2, cell / columns * side + side / 2));
    }

    void run(Finder finder, Execution execution) {
        for (int i = 0; i < links.size(); i++) {
            execution.checkCancelled();
            clean(links.get(i), finder, execution.step((double) i / links.size(), (i + 1.0) / links.size()));
        }
        execution.progressListener().accept(1);
    }

    private void clean(Link link, Finder finder, Execution execution) {
        int index = link.frame();
        Image frame = frames.get(index);
        Source compared = source(link.anchor(), index, execution.step(0, 0));
        Next next = new Next(index, execution.step(0, 0));
        Parts parts = finder.find(link, compared, next);
        Image mask = frame.mask().orElse(null);
        boolean fills = parts.fills && mask != null;
        CellMask missing = fills && mask != null ? missing(mask) : new CellMask(columns, rows);
        if (parts.ghosts.isEmpty() && !fills) {
            return;
        }
        double share = parts.ghosts.share();
        // Curves need most of the picture.
        Source guide = share > LEAST_SURFACE && share < 0.5 ? compared.ignoring(parts.ghosts) : compared;
        // Shares are interpolated, so they reach into the next cell.
        CellMask touched = parts.ghosts.grown(2 * RIM + 2).or(missing.grown(3));
        boolean darker = guide.prediction().darkens();
        boolean clips = darker && !guide.pair().atLeast(NEARLY_WHITE, touched).isEmpty();
        Source beyond = clips ? next.get() : null;
        CellGrid shares = parts.ghosts.grown(1).feathered(RIM);
        finder.replacing(index, shares);
        shares.include(missing.feathered(1));
        GhostRepair.Cover cover = new GhostRepair.Cover(
                side,
                touched,
                shares,
                new Lighting(guide, parts.wrong.grown(RIM).inverted()),
                darker ? null : new Grain(guide, frame, parts.ghosts, touched),
                clips ? new Highlights(guide, beyond, parts.wrong, missing, touched) : null);
        Image repaired =
                new GhostRepair(frame, guide, beyond, cover).apply(disposable.test(index), execution.step(0.4, 1));
        frames.set(index, fills ? repaired.withMask(null) : repaired);
    }

    /** Returns the cells that an aligned frame does not wholly cover. They lie at the ends of its rows. */
    private CellMask missing(Image mask) {
        CellMask missing = new CellMask(columns, rows);
        byte[] row = new byte[mask.width()];
        for (int y = 0; y < mask.height(); y++) {
            mask.readRow(0, y, row);
            int start = y / side * columns;
            for (int x = 0; x < row.length && row[x] == 0; x += side) {
                missing.add(start + x / side);
            }
            for (int x = row.length - 1; x >= 0 && row[x] == 0; x = x / side * side - 1) {
                missing.add(start + x / side);
            }
        }
        return missing;
    }

    private Source source(int index, int frame, Execution execution) {
        Image guide = frames.get(index);
        return Source.of(guide, glances.of(guide, execution), glances.of(frames.get(frame), execution), execution);
    }
}
