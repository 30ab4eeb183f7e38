package dev.exposurefusion.align.internal.ghosts;

/**
 * The thresholds of deghosting, each with the effect of changing it. Levels are 8-bit values from 0 to 255, lengths are in cells,
 * and shares run from 0 to 1. A moving object has its own outline; a moving surface is, for example, water or leaves.
 */
final class GhostTuning {
    private GhostTuning() {}

    // Sizes.

    /** The radius of the window in which gradients are compared. A larger one is more reliable, but widens every ghost. */
    static final int WINDOW = 2;
    /** Gaps in a ghost of up to twice this are closed. A larger value keeps objects whole, but replaces more still background. */
    static final int GAP = 4;
    /** The radius of a repair's feathered edge. A larger one hides the seam better, but replaces more. */
    static final int RIM = 2;
    /** The side of the blocks that store smooth corrections of light and colour. Larger blocks are faster, but fit less closely. */
    static final int BLOCK = 3;

    // Levels of the guide.

    /** Below this level the guide is too dark to replace a surface. A higher value leaves more blurred leaves and water in shadows. */
    static final int DARK = 12;
    /** At this level a brightened prediction is half noise. A higher value favours a brighter reference. */
    static final int DIM = 28;
    /** From this level an area may be fading into white. A lower value makes a moving object's own highlights duller. */
    static final int LIGHT = 200;
    /** From this level to {@link #WHITE}, a sample goes from reliable to clipped. Lower values use less of a camera's shoulder. */
    static final int NEARLY_WHITE = 230;

    static final int WHITE = 242;

    // Comparing cells.

    /** Levels by which even clean frames differ. A lower value finds fainter ghosts, but mistakes compression artefacts for them. */
    static final float NOISE_FLOOR = 2.3f;
    /** The standard deviations that noise explains. A lower value finds fainter ghosts, but mistakes noise for them. */
    static final float DEVIATIONS = 3;
    /** That number grows with the noise, up to this limit, because a needless repair does more harm in a noisy frame. */
    static final float MAX_DEVIATIONS = 8;
    /** The quantile of the windows' variances that estimates the noise. A higher value mistakes movement for noise. */
    static final float NOISE_QUANTILE = 0.15f;
    /** The allowed differences for flare, colour rendering and blur, as shares of a cell's tone, chroma and local contrast. */
    static final float TONE_ALLOWANCE = 0.05f;

    static final float COLOUR_ALLOWANCE = 0.2f;
    static final float EDGE_ALLOWANCE = 0.25f;
    /** A difference this many times the allowed one is certain. A lower value changes more brackets in which nothing moved. */
    static final float CERTAIN = 2.5f;
    /** A window has detail if this share of its gradients exceed the noise. One edge through it gives about this share. */
    static final float DETAILED = 0.2f;
    /** The correlations of gradients above which detail is the same, and below which it differs. Between them it is undecided. */
    static final float ALIKE = 0.7f;

    static final float UNLIKE = 0.4f;

    // Classifying regions.

    /** The fewest cells that must differ for certain. A lower value finds smaller objects, but mistakes glints for them. */
    static final int MIN_GHOST = 8;

    /** The fewest cells of conflicting detail that count as misalignment, once something has moved. More leaves thin objects doubled. */
    static final int MIN_MISPLACED = 3;
    /** The share of the picture whose detail must differ to count as a surface. A lower value freezes smaller patches of leaves. */
    static final float MIN_SURFACE = 0.01f;
    /** Surfaces above this share are replaced in the later frames too. A lower value mistakes a patterned object for water. */
    static final float MIN_PERSISTENT_SURFACE = 0.05f;
    /** The share that counts as few: of a region's cells that differ for certain, or of a hole's cells that have the same detail. */
    static final float FEW = 0.15f;
    /** The light has changed if this share of cells with the same detail differ in tone. Less mistakes glare for that, and misses ghosts. */
    static final float RELIT = 0.15f;
    /** A region is only lit differently if its gradients agree by this much, out of 1. Less leaves more shadows and thin ghosts. */
    static final float ONLY_RELIT = 0.45f;
    /** A flash's shadow has less than this share of its surroundings' light. More finds fainter shadows, and dark things too. */
    static final float SHADOWED = 0.83f;

    /** The radius of those surroundings, as a share of the longer side. A shadow that is wider than this is missed. */
    static final float SHADOW_REACH = 0.04f;

    /** A gradient has vanished if under this share is left. More finds plain objects of lower contrast, but also shadows. */
    static final float VANISHED = 0.15f;

    /** A frame whose edges are less steep than this share of another's, in one direction, is blurred. More replaces more frames. */
    static final float BLURRED = 0.72f;

    // The repair.

    /** Standard deviations of the guide's noise within which luma, and chroma, are smoothed. More is cleaner, but looks waxy. */
    static final float LUMA_DEVIATIONS = 2;

    static final float CHROMA_DEVIATIONS = 12;
    /** The lowest standard deviation of noise, in levels: that of rounding and compression. */
    static final float MIN_NOISE = 0.5f;
    /** At this level half of the chroma is kept. A higher value greys deep shadows; a lower one lets them turn green or purple. */
    static final float NEUTRAL = 4;
    /** The steepest slope of a prediction near white. More keeps more detail in highlights, but turns their noise into specks. */
    static final float STEEPEST = 2;
    /** The largest relative lighting correction. A higher value follows a flash better, but also follows undetected ghosts. */
    static final float MAX_RELIGHTING = 0.4f;
    /** Levels by which a cell must differ from a plain highlight to be a ghost on it. Less erases the highlight's own detail. */
    static final float HIGHLIGHT_TOLERANCE = 16;

    // Choosing the reference, and warnings.

    /** If a smaller share of the picture moves, the best exposed frame stays the reference. */
    static final float MIN_MOVING = 0.002f;
    /** The loss of a clipped cell, where that of a black one is 1. A higher value favours a darker reference. */
    static final float CLIPPING = 1.7f;
    /** Losses this close are a tie, won by the best exposed frame or else the darkest. Less lets a one-pixel crop change the choice. */
    static final float TIED_LOSS = 0.03f;
    /** Frames whose mean lumas are this close are of one exposure. */
    static final float SAME_BRIGHTNESS = 0.02f;
    /** A warning is given if more than this share of a frame is replaced, or of a moving thing's prediction is noise. */
    static final float MUCH_REPLACED = 0.33f;

    static final float TOO_NOISY = 0.5f;
}
