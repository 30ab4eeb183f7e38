package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The parts of ghosts that lie over what the guide clips. The guide allows anything bright there, so they would be left
 * floating. Such a part touches a ghost, stands out from a plain backdrop, and is not in the next exposure.
 */
final class Backdrop {
    /** How far a cell's colour lies from the backdrop's, in any channel, to stand out. */
    static final float STANDS_OUT = 0.12f;

    /** A backdrop is plain if under this share of it stands out. */
    private static final double BUSY = 0.4;

    /** The share of a part that the next exposure must contradict. A building behind a ghost is in both. */
    private static final double CONTRADICTED = 0.2;

    /** A part of which this share is already a ghost does not float, and the next exposure knows best what it hides. */
    private static final double KNOWN = 0.9;

    /** In cells: how near a ghost a part must come, and how far around it the backdrop's colour is offered. */
    private static final int REACH = 3;

    private static final int AROUND = 6;

    private Backdrop() {}

    /**
     * Adds such parts to the ghosts.
     *
     * @param beyond where the frame and the next exposure disagree
     * @return for each of three channels, the backdrop's colour around those parts, and 0 elsewhere; or nothing
     */
    static List<CellGrid> extend(CellMask ghosts, Pair glances, Supplier<CellMask> beyond) {
        CellMask nearGhosts = ghosts.grown(REACH);
        CellMask standingOut = glances.mask();
        List<PlainArea> plain = new ArrayList<>();
        for (int[] area : nearGhosts.regions(cell -> Pair.isClipped(glances.guide, glances.pixelOf(cell)))) {
            float[] colour = {median(glances, 0, area), median(glances, 1, area), median(glances, 2, area)};
            int[] cells = Arrays.stream(area)
                    .filter(cell -> distance(glances, cell, colour) > STANDS_OUT)
                    .toArray();
            if (cells.length < BUSY * area.length) {
                standingOut.addAll(cells);
                plain.add(new PlainArea(area, colour));
            }
        }
        CellMask floating = floating(nearGhosts.regions(standingOut::has), ghosts, beyond);
        if (floating.isEmpty()) {
            return List.of();
        }
        ghosts.include(floating.grown(REACH).shrunk(REACH - 1));
        CellGrid around = floating.grown(AROUND).toGrid();
        List<CellGrid> colours = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            CellGrid colour = new CellGrid(glances.columns, glances.rows);
            for (PlainArea area : plain) {
                colour.set(area.cells, area.colour[c]);
            }
            RowMath.multiply(colour.values, around.values, colour.values);
            colours.add(colour);
        }
        return colours;
    }

    private static CellMask floating(List<int[]> parts, CellMask ghosts, Supplier<CellMask> beyond) {
        CellMask floating = new CellMask(ghosts.columns, ghosts.rows);
        CellMask known = ghosts.grown(1);
        CellMask contradicted = null;
        for (int[] part : parts) {
            if (known.shareOf(part) < KNOWN) {
                contradicted = contradicted == null ? beyond.get().grown(1) : contradicted;
                if (contradicted.shareOf(part) > CONTRADICTED) {
                    floating.addAll(part);
                }
            }
        }
        return floating;
    }

    private static float median(Pair glances, int channel, int[] cells) {
        int[] counts = new int[256];
        for (int cell : cells) {
            counts[glances.frame[channel][glances.pixelOf(cell)] & 0xFF]++;
        }
        int code = 0;
        for (int below = counts[0]; 2 * below < cells.length; below += counts[code]) {
            code++;
        }
        return code / 255f;
    }

    private static float distance(Pair glances, int cell, float[] colour) {
        float distance = 0;
        for (int c = 0; c < 3; c++) {
            distance =
                    Math.max(distance, Math.abs((glances.frame[c][glances.pixelOf(cell)] & 0xFF) / 255f - colour[c]));
        }
        return distance;
    }

    private static final class PlainArea {
        final int[] cells;
        final float[] colour;

        PlainArea(int[] cells, float[] colour) {
            this.cells = cells;
            this.colour = colour;
        }
    }
}
