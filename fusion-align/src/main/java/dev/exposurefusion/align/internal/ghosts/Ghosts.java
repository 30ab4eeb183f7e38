package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.*;

/**
 * Where a frame shows other things than its guide. Each connected region that differs is judged as a whole.
 *
 * @param things regions that somewhere differ beyond doubt, in tone and in shape. Noise is too weak for that, a hot pixel too
 *     small, and other light leaves a shape alone
 * @param surfaces large regions with much the same tones but other detail: water, leaves, or what alignment could not follow
 */
record Ghosts(CellMask things, CellMask surfaces) {
    static Ghosts find(Comparison compared) {
        CellMask things = new CellMask(compared.off.columns, compared.off.rows);
        CellMask surfaces = new CellMask(things.columns, things.rows);
        // In other light a tone says nothing, and shadows and glints come and go; only a large change of detail is
        // movement.
        boolean relit = compared.off.and(compared.alike).share() > RELIT * compared.alike.share();
        CellMask suspects = relit ? compared.unlike : compared.suspects();
        CellMask certain = relit ? things : compared.farOff.and(compared.unlike);
        CellMask onlyLit = compared.farOff.and(compared.alike);
        double large = Math.max(LEAST_SURFACE * things.columns * things.rows, LEAST_GHOST * LEAST_GHOST);
        CellMask joined = suspects.closed(1);
        CellMask found = new CellMask(things.columns, things.rows);
        boolean moved = false;
        for (int[] region : certain.or(compared.contradicted).regions(joined::has)) {
            int sure = certain.count(region);
            int contradicted = compared.contradicted.count(region);
            if (contradicted >= large && compared.farOff.count(region) < FEW * region.length) {
                surfaces.addAll(region);
            } else if (sure >= LEAST_GHOST || contradicted >= large) {
                found.addAll(region);
                moved |= contradicted >= large || sure > onlyLit.count(region);
            }
        }
        // A shadow that shifts is other light, unless there is a moving thing to cast it.
        return new Ghosts(moved ? found : things, surfaces);
    }

    CellMask all() {
        return things.or(surfaces);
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
        CellMask doubted = guide.pair().atLeast(NEARLY_WHITE, find(compared).things());
        CellMask parts = guide.pair().mask();
        rim.regions(doubted::has).forEach(parts::addAll);
        // Where the two exposures' ghosts overlap they may well agree, so a hole is filled whatever it holds.
        CellMask enclosed = guide.pair()
                .atLeast(NEARLY_WHITE, solid(things.or(parts), guide.pair().mask()));
        parts.regions(enclosed::has).forEach(parts::addAll);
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
        for (int[] hole : solid.grown(1).and(outside).regions(outside::has)) {
            if (border.count(hole) == 0 && alike.count(hole) < FEW * hole.length) {
                solid.addAll(hole);
            }
        }
        return solid;
    }
}
