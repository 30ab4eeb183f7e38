package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CERTAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FEW;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.GAP;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_GHOST;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_MISPLACED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_SURFACE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.SHADOWED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.SHADOW_REACH;

import dev.exposurefusion.api.RoundedLuma;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cells in which a frame shows other content than its guide. Each connected region that differs is classified as a whole.
 *
 * @param objects regions that clearly differ somewhere in both tone and detail. Noise is too weak for that, a hot pixel is too
 *     small, and a change of light leaves the detail as it is
 * @param surfaces regions with much the same tones but other detail: water, leaves, or what alignment could not follow
 */
record GhostMasks(CellMask objects, CellMask surfaces) {
    /** {@code resampled} says that the frames were aligned, so that even faint detail which differs is likely to be misplaced. */
    static GhostMasks find(FrameDifference compared, boolean resampled) {
        CellMask objects = compared.none();
        CellMask surfaces = compared.none();
        // If the light has changed, tones cannot be compared and shadows come and go, so only a large change of detail
        // counts as movement.
        boolean relit = compared.isRelit();
        CellMask candidates = (relit ? compared.otherDetail : compared.candidates()).closed(1);
        CellMask certain = relit ? compared.none() : compared.toneDiffersClearly.and(compared.otherDetail);
        double large = Math.max(MIN_SURFACE * objects.columns * objects.rows, MIN_GHOST * MIN_GHOST);
        CellMask likely = relit ? compared.none() : compared.toneDiffers.and(compared.conflictingDetail);
        // Ripples and leaves differ in small specks, which this opening removes. An object differs in broad patches.
        CellMask broad = compared.toneDiffersClearly.eroded(1).dilated(1);
        CellMask slight = compared.none();
        boolean moved = false;
        for (CellRegion region : certain.or(compared.conflictingDetail).regions(candidates)) {
            boolean isCertain = region.countIn(certain) >= MIN_GHOST;
            boolean isLarge = region.countIn(compared.conflictingDetail) >= large;
            boolean isFaint = region.countIn(isLarge ? broad : compared.toneDiffersClearly) < FEW * region.size();
            boolean isMisplaced = resampled && isFaint && region.countIn(compared.conflictingDetail) >= MIN_MISPLACED;
            if (isCertain || isLarge || isMisplaced || region.countIn(likely) >= CERTAIN * MIN_GHOST) {
                region.addTo(isFaint && isLarge ? surfaces : isFaint && !isCertain ? slight : objects);
            }
            if (isCertain || (isLarge && (relit || resampled))) {
                moved = moved || !compared.isOnlyRelit(region);
            }
        }
        // Shifting shadows and faint ripples blend well, so they are replaced only if something has clearly moved.
        if (!moved) {
            return new GhostMasks(compared.none(), compared.none());
        }
        if (!surfaces.isEmpty()) {
            // Extend each large surface into all connected cells whose detail differs even faintly.
            surfaces.regions(compared.otherDetail.or(compared.faintOtherDetail).closed(GAP))
                    .forEach(region -> region.addTo(surfaces));
        }
        return new GhostMasks(objects, surfaces.or(slight));
    }

    /**
     * Extends moving objects into areas that the guide clips. Anything bright matches the guide there, so those parts can be found
     * only by comparing with the next exposure.
     */
    static CellMask extendedIntoHighlights(CellMask objects, GuideFrame guide, Supplier<@Nullable GuideFrame> next) {
        CellMask rim = guide.pair().atLeast(NEARLY_WHITE, objects.dilated(RIM));
        GuideFrame beyond = guide.prediction().darkens() && !rim.isEmpty() ? next.get() : null;
        if (beyond == null) {
            return objects;
        }
        FrameDifference compared = beyond.compare();
        CellMask doubted =
                guide.pair().atLeast(NEARLY_WHITE, find(compared, false).objects());
        CellMask parts = guide.pair().mask();
        rim.regions(doubted).forEach(region -> region.addTo(parts));
        // Where the two exposures' ghosts overlap they may well agree, so a hole is filled whatever it holds.
        CellMask enclosed = guide.pair()
                .atLeast(NEARLY_WHITE, filled(objects.or(parts), guide.pair().mask()));
        parts.regions(enclosed).forEach(region -> region.addTo(parts));
        return objects.or(parts);
    }

    /**
     * Returns the hard shadows in a frame with flash. The flash's light changes smoothly, so they are the cells where the frame's ratio
     * to its prediction is far below that of their surroundings.
     */
    static CellMask flashShadows(GuideFrame guide, FrameDifference compared) {
        ProxyPair pair = guide.pair();
        CellGrid ratios = new CellGrid(pair.columns, pair.rows);
        for (int cell = 0; cell < ratios.values.length; cell++) {
            ratios.values[cell] = (ProxyPair.luma(pair.frame, cell) + DIM)
                    / (RoundedLuma.of(guide.expected(0, cell), guide.expected(1, cell), guide.expected(2, cell)) + DIM);
        }
        float[] own = ratios.blurred(1).values;
        float[] around = ratios.blurred((int) (SHADOW_REACH * Math.max(pair.columns, pair.rows)) + 1).values;
        CellMask dark = pair.mask().inverted().where(cell -> own[cell] < SHADOWED * around[cell]);
        CellMask shadows = pair.mask();
        for (CellRegion region : compared.otherDetail.and(dark).regions(dark)) {
            if (region.countIn(compared.otherDetail) >= CERTAIN * MIN_GHOST) {
                region.addTo(shadows);
            }
        }
        return shadows.dilated(RIM);
    }

    /** Returns a mask with its gaps closed and its holes filled, unless a hole has the same detail in both frames. */
    static CellMask filled(CellMask ghosts, CellMask sameDetail) {
        if (ghosts.isEmpty()) {
            return ghosts;
        }
        CellMask filled = ghosts.closed(GAP);
        CellMask outside = filled.inverted();
        CellMask border = filled.border();
        for (CellRegion hole : filled.dilated(1).and(outside).regions(outside)) {
            if (hole.countIn(border) == 0 && hole.countIn(sameDetail) < FEW * hole.size()) {
                hole.addTo(filled);
            }
        }
        return filled;
    }
}
