package dev.exposurefusion.align.internal.ghosts;

/**
 * Every figure of deghosting, but the sizes of its samples. Levels are those of 8 bits, 0 to 255; lengths are in cells; shares
 * run from 0 to 1.
 */
final class GhostTuning {
    private GhostTuning() {}

    // Sizes.

    /** Cells along the longer side when the reference is chosen, for which small things do not matter. */
    static final int MOST_CELLS_TO_CHOOSE = 256;
    /** The radius of the window in which shapes are compared. More is surer of them, and widens every ghost. */
    static final int WINDOW = 2;
    /** Gaps in a ghost of up to twice this are closed. More keeps a thing whole, and replaces more that stood still. */
    static final int GAP = 4;
    /** The radius of a repair's soft rim. More hides the seam better, and replaces more. */
    static final int RIM = 2;
    /** The side of the blocks in which slow things, such as light and colour, are kept. More costs less and fits less closely. */
    static final int BLOCK = 3;

    // What a level holds.

    /** Below this level a prediction is worse than a soft picture. More leaves more leaves and water unmended in shadows. */
    static final int DARK = 12;
    /** At this level a lifted prediction is half noise. More prefers a lighter reference. */
    static final int DIM = 28;
    /** From this level a surface may be fading into white. Less makes a moving thing's own highlights duller. */
    static final int LIGHT = 200;
    /** From this level to the next, a sample goes from trusted to clipped. Lower ones trust less of a camera's shoulder. */
    static final int NEARLY_WHITE = 230;

    static final int WHITE = 242;

    // What differs.

    /** Levels by which even clean frames differ. Less finds fainter ghosts, and takes compression for them. */
    static final float FAINTEST = 2.3f;
    /** The deviations that chance explains. Less finds fainter ghosts, and takes noise for them. */
    static final float DEVIATIONS = 3;
    /** Those grow with the noise, for a needless repair then costs more, up to this many. */
    static final float MOST_DEVIATIONS = 8;
    /** The share of windows that are quieter than the estimate of noise. More takes movement for noise. */
    static final float QUIET = 0.15f;
    /** The shares of a cell's tone, its chroma and the contrast around it that flare, the camera's colours and blur explain. */
    static final float TONE_ALLOWANCE = 0.05f;

    static final float COLOUR_ALLOWANCE = 0.2f;
    static final float EDGE_ALLOWANCE = 0.25f;
    /** So many times the allowed difference is beyond doubt. Less touches more still brackets. */
    static final float CERTAIN = 2.5f;
    /** A window has detail if this share of its slopes stand above the noise. One edge through it gives about this. */
    static final float DETAILED = 0.2f;
    /** The correlations of slopes above which two shapes are the same, and below which they are not. Between is no evidence. */
    static final float ALIKE = 0.7f;

    static final float UNLIKE = 0.4f;

    // What has moved.

    /** The fewest cells that must differ beyond doubt. Fewer find smaller things, and take glints for them. */
    static final int LEAST_GHOST = 8;

    /** The fewest whose detail must differ in an aligned frame, once something has moved. More leaves thin things doubled by parallax. */
    static final int LEAST_MISPLACED = 3;
    /** The share of the picture whose detail must differ, if its tones hardly do. Less freezes smaller patches of leaves. */
    static final float LEAST_SURFACE = 0.01f;
    /** Surfaces over this share of the picture are replaced in the later frames too. Less takes a patterned thing for water. */
    static final float LEAST_LASTING = 0.05f;
    /** A share under this is a few: of a region's cells that differ beyond doubt, or of a hole's that are alike. */
    static final float FEW = 0.15f;
    /** The light has changed if this share of the same shapes have other tones. Less takes glare for it, and misses small ghosts. */
    static final float RELIT = 0.15f;
    /** A region is only in other light if its slopes agree by this much, up to 1. Less leaves more shadows, and thin ghosts. */
    static final float ONLY_RELIT = 0.45f;
    /** A slope is gone if under this share of it is left. More finds plain things of less contrast, and takes shadows for them. */
    static final float VANISHED = 0.15f;

    /** A frame whose edges are less steep than this share of another's, in one direction, is blurred. More replaces more frames. */
    static final float BLURRED = 0.72f;

    // The repair.

    /** Deviations of the guide's noise within which luma is not lifted, and colour. More is cleaner, and more like wax. */
    static final float GRAIN = 2;

    static final float COLOUR_GRAIN = 12;
    /** The least deviation in levels: that of rounding and compression. */
    static final float LEAST_NOISE = 0.5f;
    /** At this level half of a colour is believed. More greys the deepest shadows; less lets them turn green or purple. */
    static final float NEUTRAL = 4;
    /** The steepest that a prediction may rise near white. More keeps more of a highlight's shape, and turns its noise to specks. */
    static final float STEEPEST = 2;
    /** The share by which the surroundings may lighten or darken a prediction. More follows a flash, and an unseen ghost. */
    static final float MOST_RELIGHTING = 0.4f;
    /** Levels by which a cell must differ from a plain highlight to be a ghost on it. Less erases the highlight's own marks. */
    static final float STANDS_OUT = 16;

    // The reference, and what the user is told.

    /** Where less of the picture moves than this share, it is not worth giving up the best exposed frame. */
    static final float LEAST_MOVING = 0.002f;
    /** What a clipped cell loses, where a black one loses 1. More prefers a darker reference. */
    static final float CLIPPING = 1.7f;
    /** Frames whose losses are this close tie: the best exposed wins, or else the darkest. Less lets a crop of one pixel change the choice. */
    static final float TIED_LOSS = 0.03f;
    /** Frames whose mean lumas are this close are of one exposure. */
    static final float SAME_BRIGHTNESS = 0.02f;
    /** A warning is given if more than this share of a frame is replaced, or of a moving thing's prediction is noise. */
    static final float MUCH = 0.33f;

    static final float TOO_NOISY = 0.5f;
}
