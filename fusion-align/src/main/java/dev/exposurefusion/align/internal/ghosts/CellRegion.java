package dev.exposurefusion.align.internal.ghosts;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An 8-connected component of a mask, stored as runs along the rows. Components are found by union-find on the runs. */
final class CellRegion {
    final List<Run> runs = new ArrayList<>();
    private int size;

    /** The columns of a row from {@code first} to before {@code end}. */
    static final class Run {
        final int row;
        final int first;
        final int end;

        /** The parent in the union-find tree. The root holds the region. */
        private Run parent = this;

        private @Nullable CellRegion region;

        private Run(int row, int first, int end) {
            this.row = row;
            this.first = first;
            this.end = end;
        }

        private Run root() {
            Run run = this;
            while (run.parent != run) {
                run.parent = run.parent.parent;
                run = run.parent;
            }
            return run;
        }
    }

    /** Returns each region of members that holds a seed. */
    static List<CellRegion> of(CellMask members, CellMask seeds) {
        List<Run> runs = new ArrayList<>();
        for (int row = 0, above = 0; row < members.rows; row++) {
            int y = row;
            int start = runs.size();
            members.forEachRun(row, (first, end) -> runs.add(new Run(y, first, end)));
            join(runs, above, start);
            above = start;
        }
        List<CellRegion> regions = new ArrayList<>();
        for (Run run : runs) {
            if (run.root().region == null && seeds.count(run.row, run.first, run.end) > 0) {
                run.root().region = new CellRegion();
                regions.add(run.root().region);
            }
        }
        for (Run run : runs) {
            CellRegion region = run.root().region;
            if (region != null) {
                region.runs.add(run);
                region.size += run.end - run.first;
            }
        }
        return regions;
    }

    /** Joins the runs of the last row, from {@code start} on, with those of the row above that they touch. */
    private static void join(List<Run> runs, int above, int start) {
        for (int upper = above, lower = start; upper < start && lower < runs.size(); ) {
            Run a = runs.get(upper);
            Run b = runs.get(lower);
            if (a.first <= b.end && b.first <= a.end) {
                b.root().parent = a.root();
            }
            if (a.end < b.end) {
                upper++;
            } else {
                lower++;
            }
        }
    }

    int size() {
        return size;
    }

    /** Returns how many of its cells a mask covers. */
    int countIn(CellMask mask) {
        int count = 0;
        for (Run run : runs) {
            count += mask.count(run.row, run.first, run.end);
        }
        return count;
    }

    void addTo(CellMask mask) {
        for (Run run : runs) {
            mask.add(run.row, run.first, run.end);
        }
    }
}
