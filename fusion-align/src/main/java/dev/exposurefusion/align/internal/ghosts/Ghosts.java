package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CERTAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FEW;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.GAP;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_GHOST;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_MISPLACED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;

/**
 * Where a frame shows other things than its guide. Each connected region that differs is judged as a whole.
 *
 * @param things regions that somewhere differ beyond doubt, in tone and in shape. Noise is too weak for that, a hot pixel too
 *     small, and other light leaves a shape alone
 * @param surfaces regions with much the same tones but other detail: water, leaves, or what alignment could not follow
 */
record Ghosts(CellMask things, CellMask surfaces) {
    /** {@code resampled} says that the frames were aligned, so that even faint detail which differs is likely to be misplaced. */
    static Ghosts find(Comparison compared, boolean resampled) {
        CellMask things = compared.none();
        CellMask surfaces = compared.none();
        // In other light a tone says nothing, and shadows and glints come and go; only a large change of detail is
        // movement.
        boolean relit = compared.isRelit();
        CellMask suspects = (relit ? compared.unlike : compared.suspects()).closed(1);
        CellMask certain = relit ? compared.none() : compared.farOff.and(compared.unlike);
        double large = Math.max(LEAST_SURFACE * things.columns * things.rows, LEAST_GHOST * LEAST_GHOST);
        CellMask likely = relit ? compared.none() : compared.off.and(compared.contradicted);
        // Ripples and leaves differ in specks, however strongly, and a thing in patches.
        CellMask broad = compared.farOff.shrunk(1).grown(1);
        CellMask slight = compared.none();
        boolean moved = false;
        for (CellRegion region : certain.or(compared.contradicted).regions(suspects)) {
            boolean isCertain = region.countIn(certain) >= LEAST_GHOST;
            boolean isLarge = region.countIn(compared.contradicted) >= large;
            boolean isFaint = region.countIn(isLarge ? broad : compared.farOff) < FEW * region.size();
            boolean isMisplaced = resampled && isFaint && region.countIn(compared.contradicted) >= LEAST_MISPLACED;
            if (isCertain || isLarge || isMisplaced || region.countIn(likely) >= CERTAIN * LEAST_GHOST) {
                region.addTo(isFaint && isLarge ? surfaces : isFaint && !isCertain ? slight : things);
            }
            if (isCertain || (isLarge && (relit || resampled))) {
                moved = moved || !compared.isOnlyRelit(region);
            }
        }
        // A shadow that shifts is other light, and faint ripples blend well, unless something has clearly moved.
        if (!moved) {
            return new Ghosts(compared.none(), compared.none());
        }
        if (!surfaces.isEmpty()) {
            // A large surface goes on wherever there is any sign of it.
            surfaces.regions(compared.unlike.or(compared.faintlyUnlike).closed(GAP))
                    .forEach(region -> region.addTo(surfaces));
        }
        return new Ghosts(things, surfaces.or(slight));
    }

    /**
     * Returns some things with their parts that lie over what the guide clips. The guide allows anything bright there, so
     * such a part shows only against the next exposure.
     */
    static CellMask continued(CellMask things, Source guide, Chain.Next next) {
        CellMask rim = guide.pair().atLeast(NEARLY_WHITE, things.grown(RIM));
        Source beyond = guide.prediction().darkens() && !rim.isEmpty() ? next.get() : null;
        if (beyond == null) {
            return things;
        }
        Comparison compared = beyond.compare();
        CellMask doubted =
                guide.pair().atLeast(NEARLY_WHITE, find(compared, false).things());
        CellMask parts = guide.pair().mask();
        rim.regions(doubted).forEach(region -> region.addTo(parts));
        // Where the two exposures' ghosts overlap they may well agree, so a hole is filled whatever it holds.
        CellMask enclosed = guide.pair()
                .atLeast(NEARLY_WHITE, solid(things.or(parts), guide.pair().mask()));
        parts.regions(enclosed).forEach(region -> region.addTo(parts));
        return things.or(parts);
    }

    /** Returns a mask with its gaps closed and its holes filled, unless a hole has the same detail in both frames. */
    static CellMask solid(CellMask ghosts, CellMask alike) {
        if (ghosts.isEmpty()) {
            return ghosts;
        }
        CellMask solid = ghosts.closed(GAP);
        CellMask outside = solid.inverted();
        CellMask border = solid.border();
        for (CellRegion hole : solid.grown(1).and(outside).regions(outside)) {
            if (hole.countIn(border) == 0 && hole.countIn(alike) < FEW * hole.size()) {
                hole.addTo(solid);
            }
        }
        return solid;
    }
}
